-- offside: optional disjoint compose traverseMaybeWithKey showTree showTreeWith filterKeys
-- offside: optional takeWhileAntitone dropWhileAntitone spanAntitone symmetricDifference
{-# LANGUAGE NoImplicitPrelude #-}
module Data.IntMap.Lazy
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
    minViewWithKey, maxViewWithKey, showTree, showTreeWith, filterKeys, takeWhileAntitone,
    dropWhileAntitone, spanAntitone, symmetricDifference
  ) where

import Offside.IntMap (IntMap)
import Offside.IntSet (IntSet, Key)
import Offside.Prelude (Applicative, Bool, Either, Eq, Foldable, Functor, Int, Maybe, Monoid,
  String)
import Offside.Removed (Removed)

infixl 9 !?, !, \\

empty :: IntMap a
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

delete :: Key -> IntMap a -> IntMap a
adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)

lookup :: Key -> IntMap a -> Maybe a
(!?) :: IntMap a -> Key -> Maybe a
(!) :: IntMap a -> Key -> a
findWithDefault :: a -> Key -> IntMap a -> a
member, notMember :: Key -> IntMap a -> Bool
lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntMap a -> Maybe (Key, a)

null :: IntMap a -> Bool
size :: IntMap a -> Int

union :: IntMap a -> IntMap a -> IntMap a
unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unions :: Foldable f => f (IntMap a) -> IntMap a
unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a

difference, (\\) :: IntMap a -> IntMap b -> IntMap a
differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a

intersection :: IntMap a -> IntMap b -> IntMap a
intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c

disjoint :: IntMap a -> IntMap b -> Bool

compose :: IntMap c -> IntMap Int -> IntMap c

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
mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a

foldr :: (a -> b -> b) -> b -> IntMap a -> b
foldl :: (a -> b -> a) -> a -> IntMap b -> a
foldrWithKey :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldlWithKey :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m

foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldl' :: (a -> b -> a) -> a -> IntMap b -> a
foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldlWithKey' :: (a -> Key -> b -> a) -> a -> IntMap b -> a

elems :: IntMap a -> [a]
keys :: IntMap a -> [Key]
assocs :: IntMap a -> [(Key, a)]
keysSet :: IntMap a -> IntSet

toList :: IntMap a -> [(Key, a)]

toAscList, toDescList :: IntMap a -> [(Key, a)]

filter :: (a -> Bool) -> IntMap a -> IntMap a
filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
split :: Key -> IntMap a -> (IntMap a, IntMap a)
splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitRoot :: IntMap a -> [IntMap a]

isSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
findMin, findMax :: IntMap a -> (Key, a)
deleteMin, deleteMax :: IntMap a -> IntMap a
deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)

showTree :: Removed => IntMap a -> String
showTreeWith :: Removed => Bool -> Bool -> IntMap a -> String

filterKeys, takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntMap a -> IntMap a
spanAntitone :: (Key -> Bool) -> IntMap a -> (IntMap a, IntMap a)
symmetricDifference :: IntMap a -> IntMap a -> IntMap a
