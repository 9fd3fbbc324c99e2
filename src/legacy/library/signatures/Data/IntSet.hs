-- offside: optional alterF mapMonotonic Intersection getIntersection intersections
-- offside: optional symmetricDifference foldMap fromRange lookupMin lookupMax takeWhileAntitone
-- offside: optional dropWhileAntitone spanAntitone
{-# LANGUAGE NoImplicitPrelude #-}
module Data.IntSet
  ( IntSet, Key, empty, singleton, fromList, fromAscList, fromDistinctAscList, insert, delete,
    alterF, member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size, isSubsetOf,
    isProperSubsetOf, disjoint, union, unions, difference, (\\), intersection, filter, partition,
    split, splitMember, splitRoot, map, mapMonotonic, foldr, foldl, foldr', foldl', fold, findMin,
    findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, maxView, minView, elems, toList,
    toAscList, toDescList, showTree, showTreeWith, Intersection(..), intersections,
    symmetricDifference, foldMap, fromRange, lookupMin, lookupMax, takeWhileAntitone,
    dropWhileAntitone, spanAntitone
  ) where

import Offside.IntSet (IntSet, Key)
import Offside.Prelude (Bool, Eq, Foldable, Functor, Int, Maybe, Monoid, NonEmpty, Ord, Semigroup,
  Show, String)

infixl 9 \\

empty :: IntSet
singleton :: Key -> IntSet
fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet

insert :: Key -> IntSet -> IntSet

delete :: Key -> IntSet -> IntSet

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet

member, notMember :: Key -> IntSet -> Bool
lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntSet -> Maybe Key
null :: IntSet -> Bool
size :: IntSet -> Int
isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool

union :: IntSet -> IntSet -> IntSet
unions :: Foldable f => f IntSet -> IntSet
difference, (\\), intersection :: IntSet -> IntSet -> IntSet

filter :: (Key -> Bool) -> IntSet -> IntSet
partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
split :: Key -> IntSet -> (IntSet, IntSet)
splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitRoot :: IntSet -> [IntSet]

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet

foldr :: (Key -> b -> b) -> b -> IntSet -> b
foldl :: (a -> Key -> a) -> a -> IntSet -> a

foldr' :: (Key -> b -> b) -> b -> IntSet -> b
foldl' :: (a -> Key -> a) -> a -> IntSet -> a

fold :: (Key -> b -> b) -> b -> IntSet -> b

findMin, findMax :: IntSet -> Key
deleteMin, deleteMax :: IntSet -> IntSet
deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
maxView, minView :: IntSet -> Maybe (Key, IntSet)

elems, toList, toAscList, toDescList :: IntSet -> [Key]

showTree :: IntSet -> String
showTreeWith :: Bool -> Bool -> IntSet -> String

newtype Intersection = Intersection {getIntersection :: IntSet}
instance Eq Intersection
instance Ord Intersection
instance Show Intersection
instance Semigroup Intersection

intersections :: NonEmpty IntSet -> IntSet
symmetricDifference :: IntSet -> IntSet -> IntSet
foldMap :: Monoid a => (Key -> a) -> IntSet -> a
fromRange :: (Key, Key) -> IntSet
lookupMin, lookupMax :: IntSet -> Maybe Key
takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntSet -> IntSet
spanAntitone :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
