-- The type shared by lazy and strict integer maps.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.IntMap where

import Offside.Prelude (Eq, Foldable, Functor, Monoid, Ord, Read, Semigroup, Show, Traversable)

data IntMap a
instance Eq a => Eq (IntMap a)
instance Ord a => Ord (IntMap a)
instance Show a => Show (IntMap a)
instance Read e => Read (IntMap e)
instance Semigroup (IntMap a)
instance Monoid (IntMap a)
instance Functor IntMap
instance Foldable IntMap
instance Traversable IntMap
