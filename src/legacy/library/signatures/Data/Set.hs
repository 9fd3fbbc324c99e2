-- offside: optional alterF Intersection getIntersection intersections symmetricDifference
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Set
  ( Set, empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList,
    fromDistinctDescList, powerSet, insert, delete, alterF, member, notMember, lookupLT, lookupGT,
    lookupLE, lookupGE, null, size, isSubsetOf, isProperSubsetOf, disjoint, union, unions,
    difference, (\\), intersection, cartesianProduct, disjointUnion, filter, takeWhileAntitone,
    dropWhileAntitone, spanAntitone, partition, split, splitMember, splitRoot, lookupIndex,
    findIndex, elemAt, deleteAt, take, drop, splitAt, map, mapMonotonic, foldr, foldl, foldr',
    foldl', fold, lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin,
    deleteFindMax, maxView, minView, elems, toList, toAscList, toDescList, showTree, showTreeWith,
    valid, Intersection(..), intersections, symmetricDifference
  ) where

import Offside.Prelude (Bool, Either, Eq, Foldable, Functor, Int, Maybe, NonEmpty, Ord, Semigroup,
  Show, String)
import Offside.Set (Set)

infixl 9 \\

empty :: Set a
singleton :: a -> Set a
fromList :: Ord a => [a] -> Set a
fromAscList, fromDescList :: Eq a => [a] -> Set a
fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
powerSet :: Set a -> Set (Set a)

insert :: Ord a => a -> Set a -> Set a

delete :: Ord a => a -> Set a -> Set a

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)

member, notMember :: Ord a => a -> Set a -> Bool
lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
null :: Set a -> Bool
size :: Set a -> Int
isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool

union :: Ord a => Set a -> Set a -> Set a
unions :: (Foldable f, Ord a) => f (Set a) -> Set a
difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
cartesianProduct :: Set a -> Set b -> Set (a, b)
disjointUnion :: Set a -> Set b -> Set (Either a b)

filter, takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
spanAntitone, partition :: (a -> Bool) -> Set a -> (Set a, Set a)
split :: Ord a => a -> Set a -> (Set a, Set a)
splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitRoot :: Set a -> [Set a]

lookupIndex :: Ord a => a -> Set a -> Maybe Int
findIndex :: Ord a => a -> Set a -> Int
elemAt :: Int -> Set a -> a
deleteAt, take, drop :: Int -> Set a -> Set a
splitAt :: Int -> Set a -> (Set a, Set a)

map :: Ord b => (a -> b) -> Set a -> Set b
mapMonotonic :: (a -> b) -> Set a -> Set b

foldr :: (a -> b -> b) -> b -> Set a -> b
foldl :: (a -> b -> a) -> a -> Set b -> a

foldr' :: (a -> b -> b) -> b -> Set a -> b
foldl' :: (a -> b -> a) -> a -> Set b -> a

fold :: (a -> b -> b) -> b -> Set a -> b

lookupMin, lookupMax :: Set a -> Maybe a
findMin, findMax :: Set a -> a
deleteMin, deleteMax :: Set a -> Set a
deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
maxView, minView :: Set a -> Maybe (a, Set a)

elems, toList, toAscList, toDescList :: Set a -> [a]

showTree :: Show a => Set a -> String
showTreeWith :: Show a => Bool -> Bool -> Set a -> String
valid :: Ord a => Set a -> Bool

newtype Intersection a = Intersection {getIntersection :: Set a}
instance Eq a => Eq (Intersection a)
instance Ord a => Ord (Intersection a)
instance Show a => Show (Intersection a)
instance Ord a => Semigroup (Intersection a)

intersections :: Ord a => NonEmpty (Set a) -> Set a
symmetricDifference :: Ord a => Set a -> Set a -> Set a
