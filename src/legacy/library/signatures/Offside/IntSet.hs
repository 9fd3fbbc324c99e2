-- The type of integer sets, apart from its functions.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.IntSet where

import Offside.Prelude (Eq, Int, Monoid, Ord, Read, Semigroup, Show)

data IntSet
instance Eq IntSet
instance Ord IntSet
instance Show IntSet
instance Read IntSet
instance Semigroup IntSet
instance Monoid IntSet

type Key = Int
