{-# LANGUAGE NoImplicitPrelude #-}
module Data.Bool (Bool(..), (&&), (||), not, otherwise, bool) where

import Offside.Prelude (Bool(..), (&&), not, otherwise, (||))

bool :: a -> a -> Bool -> a
