-- Pointers, which System.IO mentions.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Ptr where

import Offside.Prelude (Eq, Ord, Show)

data Ptr a
instance Eq (Ptr a)
instance Ord (Ptr a)
instance Show (Ptr a)
