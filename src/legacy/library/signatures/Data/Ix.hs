{-# LANGUAGE NoImplicitPrelude #-}
module Data.Ix (Ix(..)) where

import Offside.Prelude (Bool, Char, Int, Integer, Ord, Ordering, Word)

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
instance Ix Bool
instance Ix Char
instance Ix Int
instance Ix Integer
instance Ix Ordering
instance Ix Word
instance Ix ()
