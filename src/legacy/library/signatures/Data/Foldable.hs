{-# LANGUAGE NoImplicitPrelude #-}
module Data.Foldable
  ( Foldable(..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum,
    concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Offside.Alternative (Alternative, MonadPlus)
import Offside.Prelude (Applicative, Bool, Foldable(..), Maybe, Monad, Ordering, all, and, any,
  concat, concatMap, mapM_, notElem, or, sequence_)

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
asum :: (Foldable t, Alternative f) => t (f a) -> f a

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
msum :: (Foldable t, MonadPlus m) => t (m a) -> m a

maximumBy, minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
