-- offside: optional append appendList prependList compareLength inits1 tails1 permutations1
-- offside: optional permutations mapMaybe sortOn
{-# LANGUAGE NoImplicitPrelude #-}
module Data.List.NonEmpty
  ( NonEmpty(..), map, intersperse, scanl, scanr, scanl1, scanr1, transpose, sortBy, sortWith,
    length, head, tail, last, init, singleton, (<|), cons, uncons, unfoldr, sort, reverse, inits,
    tails, iterate, repeat, cycle, unfold, insert, some1, take, drop, splitAt, takeWhile, dropWhile,
    span, break, filter, partition, group, groupBy, groupWith, groupAllWith, group1, groupBy1,
    groupWith1, groupAllWith1, isPrefixOf, nub, nubBy, (!!), zip, zipWith, unzip, fromList, toList,
    nonEmpty, xor, append, appendList, prependList, compareLength, inits1, tails1, permutations1,
    permutations, mapMaybe, sortOn
  ) where

import Offside.Alternative (Alternative)
import Offside.Prelude (Bool, Eq, Foldable, Functor, Int, Maybe, NonEmpty(..), Ord, Ordering)

infixl 9 !!
infixr 5 <|

map :: (a -> b) -> NonEmpty a -> NonEmpty b
intersperse :: a -> NonEmpty a -> NonEmpty a
scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortWith :: Ord o => (a -> o) -> NonEmpty a -> NonEmpty a

length :: NonEmpty a -> Int
head :: NonEmpty a -> a
tail :: NonEmpty a -> [a]
last :: NonEmpty a -> a
init :: NonEmpty a -> [a]
singleton :: a -> NonEmpty a
(<|), cons :: a -> NonEmpty a -> NonEmpty a
uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
sort :: Ord a => NonEmpty a -> NonEmpty a
reverse :: NonEmpty a -> NonEmpty a
inits, tails :: Foldable f => f a -> NonEmpty [a]

iterate :: (a -> a) -> a -> NonEmpty a
repeat :: a -> NonEmpty a
cycle :: NonEmpty a -> NonEmpty a
unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
some1 :: Alternative f => f a -> f (NonEmpty a)

take, drop :: Int -> NonEmpty a -> [a]
splitAt :: Int -> NonEmpty a -> ([a], [a])
takeWhile, dropWhile :: (a -> Bool) -> NonEmpty a -> [a]
span, break :: (a -> Bool) -> NonEmpty a -> ([a], [a])
filter :: (a -> Bool) -> NonEmpty a -> [a]
partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool

nub :: Eq a => NonEmpty a -> NonEmpty a
nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a

(!!) :: NonEmpty a -> Int -> a

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
unzip :: Functor f => f (a, b) -> (f a, f b)

fromList :: [a] -> NonEmpty a
toList :: NonEmpty a -> [a]
nonEmpty :: [a] -> Maybe (NonEmpty a)
xor :: NonEmpty Bool -> Bool

append :: NonEmpty a -> NonEmpty a -> NonEmpty a
appendList :: NonEmpty a -> [a] -> NonEmpty a
prependList :: [a] -> NonEmpty a -> NonEmpty a
compareLength :: NonEmpty a -> Int -> Ordering
inits1, tails1, permutations1 :: NonEmpty a -> NonEmpty (NonEmpty a)
permutations :: [a] -> NonEmpty [a]
mapMaybe :: (a -> Maybe b) -> NonEmpty a -> [b]
sortOn :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
