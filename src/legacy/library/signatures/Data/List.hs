-- offside: optional List !? unsnoc compareLength inits1 tails1
{-# LANGUAGE NoImplicitPrelude #-}
module Data.List
  ( (++), head, last, tail, init, uncons, singleton, null, length, map, reverse, intersperse,
    intercalate, transpose, subsequences, permutations, foldl, foldl', foldl1, foldl1', foldr,
    foldr1, concat, concatMap, and, or, any, all, sum, product, maximum, minimum, scanl, scanl',
    scanl1, scanr, scanr1, mapAccumL, mapAccumR, iterate, iterate', repeat, replicate, cycle,
    unfoldr, take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix,
    group, inits, tails, isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf, elem, notElem, lookup,
    find, filter, partition, (!!), elemIndex, elemIndices, findIndex, findIndices, zip, zip3, zip4,
    zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7, unzip, unzip3,
    unzip4, unzip5, unzip6, unzip7, lines, words, unlines, unwords, nub, delete, (\\), union,
    intersect, sort, sortOn, insert, nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy,
    sortBy, insertBy, maximumBy, minimumBy, genericLength, genericTake, genericDrop, genericSplitAt,
    genericIndex, genericReplicate, List, (!?), unsnoc, compareLength, inits1, tails1
  ) where

import Data.Foldable (find, maximumBy, minimumBy)
import Data.Traversable (mapAccumL, mapAccumR)
import Offside.Prelude (Bool, Eq, Int, Integral, Maybe, NonEmpty, Num, Ord, Ordering, (!!), (++),
  all, and, any, break, concat, concatMap, cycle, drop, dropWhile, elem, filter, foldl, foldl',
  foldl1, foldr, foldr1, head, init, iterate, last, length, lines, lookup, map, maximum, minimum,
  notElem, null, or, product, repeat, replicate, reverse, scanl, scanl1, scanr, scanr1, span,
  splitAt, sum, tail, take, takeWhile, unlines, unwords, unzip, unzip3, words, zip, zip3, zipWith,
  zipWith3)

infixl 9 !?
infix 5 \\

uncons :: [a] -> Maybe (a, [a])
singleton :: a -> [a]

intersperse :: a -> [a] -> [a]
intercalate :: [a] -> [[a]] -> [a]
transpose :: [[a]] -> [[a]]
subsequences, permutations :: [a] -> [[a]]

foldl1' :: (a -> a -> a) -> [a] -> a

scanl' :: (b -> a -> b) -> b -> [a] -> [b]

iterate' :: (a -> a) -> a -> [a]

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
group :: Eq a => [a] -> [[a]]
inits, tails :: [a] -> [[a]]

isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf :: Eq a => [a] -> [a] -> Bool

partition :: (a -> Bool) -> [a] -> ([a], [a])

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndices :: Eq a => a -> [a] -> [Int]
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndices :: (a -> Bool) -> [a] -> [Int]

zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith6 :: (a -> b -> c -> d -> e -> f -> g) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith7 ::
  (a -> b -> c -> d -> e -> f -> g -> h) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])

nub :: Eq a => [a] -> [a]
delete :: Eq a => a -> [a] -> [a]
(\\), union, intersect :: Eq a => [a] -> [a] -> [a]

sort :: Ord a => [a] -> [a]
sortOn :: Ord b => (a -> b) -> [a] -> [a]
insert :: Ord a => a -> [a] -> [a]

nubBy :: (a -> a -> Bool) -> [a] -> [a]
deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteFirstsBy, unionBy, intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]

sortBy :: (a -> a -> Ordering) -> [a] -> [a]
insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]

genericLength :: Num i => [a] -> i
genericTake, genericDrop :: Integral i => i -> [a] -> [a]
genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericIndex :: Integral i => [a] -> i -> a
genericReplicate :: Integral i => i -> a -> [a]

type List = []

(!?) :: [a] -> Int -> Maybe a
unsnoc :: [a] -> Maybe ([a], a)
compareLength :: [a] -> Int -> Ordering
inits1, tails1 :: [a] -> [NonEmpty a]
