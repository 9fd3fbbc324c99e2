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
instance (Ix a, Ix b) => Ix (a, b)
instance (Ix a, Ix b, Ix c) => Ix (a, b, c)
instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d)
instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h) => Ix (a, b, c, d, e, f, g, h)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i) => Ix (a, b, c, d, e, f, g, h, i)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix aA) =>
    Ix (a, b, c, d, e, f, g, h, i, aA)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix aA, Ix aB) =>
    Ix (a, b, c, d, e, f, g, h, i, aA, aB)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix aA, Ix aB, Ix aC) =>
    Ix (a, b, c, d, e, f, g, h, i, aA, aB, aC)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix aA, Ix aB, Ix aC, Ix aD) =>
    Ix (a, b, c, d, e, f, g, h, i, aA, aB, aC, aD)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix aA, Ix aB, Ix aC, Ix aD,
    Ix aE) => Ix (a, b, c, d, e, f, g, h, i, aA, aB, aC, aD, aE)
instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix aA, Ix aB, Ix aC, Ix aD, Ix aE,
    Ix aF) => Ix (a, b, c, d, e, f, g, h, i, aA, aB, aC, aD, aE, aF)
