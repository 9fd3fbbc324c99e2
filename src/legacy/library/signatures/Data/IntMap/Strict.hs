-- offside: optional findWithDefault disjoint compose traverseMaybeWithKey showTree showTreeWith
-- offside: optional symmetricDifference filterKeys takeWhileAntitone dropWhileAntitone spanAntitone
{-# LANGUAGE NoImplicitPrelude #-}
module Data.IntMap.Strict
  ( IntMap, Key, empty, singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList,
    fromAscListWith, fromAscListWithKey, fromDistinctAscList, insert, insertWith, insertWithKey,
    insertLookupWithKey, delete, adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey,
    alter, alterF, lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT,
    lookupLE, lookupGE, null, size, union, unionWith, unionWithKey, unions, unionsWith, difference,
    (\\), differenceWith, differenceWithKey, intersection, intersectionWith, intersectionWithKey,
    disjoint, compose, mergeWithKey, map, mapWithKey, traverseWithKey, traverseMaybeWithKey,
    mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeys, mapKeysWith, mapKeysMonotonic, foldr,
    foldl, foldrWithKey, foldlWithKey, foldMapWithKey, foldr', foldl', foldrWithKey', foldlWithKey',
    elems, keys, assocs, keysSet, toList, toAscList, toDescList, filter, filterWithKey,
    restrictKeys, withoutKeys, partition, partitionWithKey, mapMaybe, mapMaybeWithKey, mapEither,
    mapEitherWithKey, split, splitLookup, splitRoot, isSubmapOf, isSubmapOfBy, isProperSubmapOf,
    isProperSubmapOfBy, lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin,
    deleteFindMax, updateMin, updateMax, updateMinWithKey, updateMaxWithKey, minView, maxView,
    minViewWithKey, maxViewWithKey, showTree, showTreeWith, symmetricDifference, filterKeys,
    takeWhileAntitone, dropWhileAntitone, spanAntitone
  ) where

import Data.IntMap.Lazy ((!), (!?), (\\), assocs, compose, delete, deleteFindMax, deleteFindMin,
  deleteMax, deleteMin, difference, disjoint, dropWhileAntitone, elems, empty, filter, filterKeys,
  filterWithKey, findMax, findMin, foldMapWithKey, foldl, foldl', foldlWithKey, foldlWithKey',
  foldr, foldr', foldrWithKey, foldrWithKey', intersection, isProperSubmapOf, isProperSubmapOfBy,
  isSubmapOf, isSubmapOfBy, keys, keysSet, lookup, lookupGE, lookupGT, lookupLE, lookupLT,
  lookupMax, lookupMin, mapKeys, mapKeysMonotonic, maxView, maxViewWithKey, member, minView,
  minViewWithKey, notMember, null, partition, partitionWithKey, restrictKeys, showTree,
  showTreeWith, size, spanAntitone, split, splitLookup, splitRoot, symmetricDifference,
  takeWhileAntitone, toAscList, toDescList, toList, union, unions, withoutKeys)
import Offside.IntMap (IntMap)
import Offside.IntSet (IntSet, Key)
import Offside.Prelude (Applicative, Either, Foldable, Functor, Maybe)

singleton :: Key -> a -> IntMap a
fromSet :: (Key -> a) -> IntSet -> IntMap a

fromList :: [(Key, a)] -> IntMap a
fromListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a

fromAscList :: [(Key, a)] -> IntMap a
fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromDistinctAscList :: [(Key, a)] -> IntMap a

insert :: Key -> a -> IntMap a -> IntMap a
insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)

findWithDefault :: a -> Key -> IntMap a -> a

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c

mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a ->
  IntMap b -> IntMap c

map :: (a -> b) -> IntMap a -> IntMap b
mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
mapAccum :: (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
