-- offside: optional insertWith' insertWithKey' insertLookupWithKey' fold foldWithKey compose
-- offside: optional disjoint showTree showTreeWith symmetricDifference argSet fromArgSet filterKeys
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Map
  ( module Data.Map.Lazy, insertWith', insertWithKey', insertLookupWithKey', fold, foldWithKey
  ) where

import Data.Map.Lazy
import Offside.Prelude (Maybe)
import Offside.Removed (Removed)

insertWith' :: Removed => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey' :: Removed => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertLookupWithKey' :: Removed => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
fold :: Removed => (a -> b -> b) -> b -> Map k a -> b
foldWithKey :: Removed => (k -> a -> b -> b) -> b -> Map k a -> b
