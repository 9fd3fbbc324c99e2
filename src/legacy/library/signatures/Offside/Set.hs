-- The type of sets, apart from its functions.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Set where

import Offside.Prelude (Eq, Foldable, Monoid, Ord, Read, Semigroup, Show)

data Set a
instance Eq a => Eq (Set a)
instance Ord a => Ord (Set a)
instance Show a => Show (Set a)
instance (Read a, Ord a) => Read (Set a)
instance Ord a => Semigroup (Set a)
instance Ord a => Monoid (Set a)
instance Foldable Set
