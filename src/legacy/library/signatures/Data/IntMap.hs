-- offside: optional insertWith' insertWithKey' fold foldWithKey compose disjoint showTree
-- offside: optional showTreeWith traverseMaybeWithKey symmetricDifference filterKeys
-- offside: optional takeWhileAntitone dropWhileAntitone spanAntitone
{-# LANGUAGE NoImplicitPrelude #-}
module Data.IntMap (module Data.IntMap.Lazy, insertWith', insertWithKey', fold, foldWithKey) where

import Data.IntMap.Lazy
import Offside.Removed (Removed)

insertWith' :: Removed => (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey' :: Removed => (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
fold :: Removed => (a -> b -> b) -> b -> IntMap a -> b
foldWithKey :: Removed => (Key -> a -> b -> b) -> b -> IntMap a -> b
