-- offside: optional findWithDefault disjoint compose showTree showTreeWith symmetricDifference
-- offside: optional argSet fromArgSet filterKeys
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Map.Strict
  ( Map, empty, singleton, fromSet, fromList, fromListWith, fromListWithKey, fromAscList,
    fromAscListWith, fromAscListWithKey, fromDistinctAscList, fromDescList, fromDescListWith,
    fromDescListWithKey, fromDistinctDescList, insert, insertWith, insertWithKey,
    insertLookupWithKey, delete, adjust, adjustWithKey, update, updateWithKey, updateLookupWithKey,
    alter, alterF, lookup, (!?), (!), findWithDefault, member, notMember, lookupLT, lookupGT,
    lookupLE, lookupGE, null, size, union, unionWith, unionWithKey, unions, unionsWith, difference,
    (\\), differenceWith, differenceWithKey, intersection, intersectionWith, intersectionWithKey,
    disjoint, compose, mergeWithKey, map, mapWithKey, traverseWithKey, traverseMaybeWithKey,
    mapAccum, mapAccumWithKey, mapAccumRWithKey, mapKeys, mapKeysWith, mapKeysMonotonic, foldr,
    foldl, foldrWithKey, foldlWithKey, foldMapWithKey, foldr', foldl', foldrWithKey', foldlWithKey',
    elems, keys, assocs, keysSet, toList, toAscList, toDescList, filter, filterWithKey,
    restrictKeys, withoutKeys, partition, partitionWithKey, takeWhileAntitone, dropWhileAntitone,
    spanAntitone, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey, split, splitLookup,
    splitRoot, isSubmapOf, isSubmapOfBy, isProperSubmapOf, isProperSubmapOfBy, lookupIndex,
    findIndex, elemAt, updateAt, deleteAt, take, drop, splitAt, lookupMin, lookupMax, findMin,
    findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, updateMin, updateMax,
    updateMinWithKey, updateMaxWithKey, minView, maxView, minViewWithKey, maxViewWithKey, showTree,
    showTreeWith, valid, symmetricDifference, argSet, fromArgSet, filterKeys
  ) where

import Data.Map.Lazy ((!), (!?), (\\), argSet, assocs, compose, delete, deleteAt, deleteFindMax,
  deleteFindMin, deleteMax, deleteMin, difference, disjoint, drop, dropWhileAntitone, elemAt, elems,
  empty, filter, filterKeys, filterWithKey, findIndex, findMax, findMin, foldMapWithKey, foldl,
  foldl', foldlWithKey, foldlWithKey', foldr, foldr', foldrWithKey, foldrWithKey', intersection,
  isProperSubmapOf, isProperSubmapOfBy, isSubmapOf, isSubmapOfBy, keys, keysSet, lookup, lookupGE,
  lookupGT, lookupIndex, lookupLE, lookupLT, lookupMax, lookupMin, mapKeys, mapKeysMonotonic,
  maxView, maxViewWithKey, member, minView, minViewWithKey, notMember, null, partition,
  partitionWithKey, restrictKeys, showTree, showTreeWith, size, spanAntitone, split, splitAt,
  splitLookup, splitRoot, symmetricDifference, take, takeWhileAntitone, toAscList, toDescList,
  toList, union, unions, valid, withoutKeys)
import Offside.Arg (Arg)
import Offside.Map (Map)
import Offside.Prelude (Applicative, Either, Eq, Foldable, Functor, Int, Maybe, Ord)
import Offside.Set (Set)

singleton :: k -> a -> Map k a
fromSet :: (k -> a) -> Set k -> Map k a

fromList :: Ord k => [(k, a)] -> Map k a
fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a

fromAscList :: Eq k => [(k, a)] -> Map k a
fromAscListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDistinctAscList :: [(k, a)] -> Map k a

fromDescList :: Eq k => [(k, a)] -> Map k a
fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromDistinctDescList :: [(k, a)] -> Map k a

insert :: Ord k => k -> a -> Map k a -> Map k a
insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)

findWithDefault :: Ord k => a -> k -> Map k a -> a

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c

mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a ->
  Map k b -> Map k c

map :: (a -> b) -> Map k a -> Map k b
mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
mapAccum :: (a -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey, mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapKeysWith :: Ord k2 => (a -> a -> a) -> (k1 -> k2) -> Map k1 a -> Map k2 a

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a

fromArgSet :: Set (Arg k a) -> Map k a
