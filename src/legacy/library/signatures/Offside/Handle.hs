-- Handles, which Text.Printf mentions.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Handle where

import Offside.Prelude (Eq, Show)

data Handle
instance Eq Handle
instance Show Handle
