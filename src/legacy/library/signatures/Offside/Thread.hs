-- Threads, which Control.Exception mentions.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Thread where

import Offside.Prelude (Eq, Ord, Show)

data ThreadId
instance Eq ThreadId
instance Ord ThreadId
instance Show ThreadId
