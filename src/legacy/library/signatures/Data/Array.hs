{-# LANGUAGE NoImplicitPrelude #-}
module Data.Array
  ( Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap,
    Ix(..)
  ) where

import Data.Ix (Ix(..))
import Offside.Prelude (Eq, Foldable, Functor, Ord, Read, Show, Traversable)

infixl 9 !, //

data Array i e
instance (Ix i, Eq e) => Eq (Array i e)
instance (Ix i, Ord e) => Ord (Array i e)
instance (Ix a, Show a, Show b) => Show (Array a b)
instance (Ix a, Read a, Read b) => Read (Array a b)
instance Functor (Array i)
instance Foldable (Array i)
instance Ix i => Traversable (Array i)

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
listArray :: Ix i => (i, i) -> [e] -> Array i e
accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e

(!) :: Ix i => Array i e -> i -> e
bounds :: Array i e -> (i, i)
indices :: Ix i => Array i e -> [i]
elems :: Array i e -> [e]
assocs :: Ix i => Array i e -> [(i, e)]

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
