-- The type shared by lazy and strict maps.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Map where

import Data.Bifoldable (Bifoldable)
import Offside.Prelude (Eq, Foldable, Functor, Monoid, Ord, Read, Semigroup, Show, Traversable)

data Map k a
instance (Eq k, Eq a) => Eq (Map k a)
instance (Ord k, Ord v) => Ord (Map k v)
instance (Show k, Show a) => Show (Map k a)
instance (Ord k, Read k, Read e) => Read (Map k e)
instance Ord k => Semigroup (Map k v)
instance Ord k => Monoid (Map k v)
instance Functor (Map k)
instance Foldable (Map k)
instance Traversable (Map k)
instance Bifoldable Map
