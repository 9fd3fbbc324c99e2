{-# LANGUAGE GADTs, MagicHash #-}
module Patterns where

import GHC.Exts (Int (I#))

data Shape = Circle {radius :: Int} | Square Int | Dot

area :: Shape -> Maybe Bool -> Int
area (Circle r) _ = r
area Dot (Just True) = 0

sign :: Int -> Int
sign n
  | n > 0 = 1
  | otherwise = 0
  | n < 0 = -1

first :: [a] -> a
first xs = let (x : _) = xs in x

grow :: Shape -> Shape
grow shape = shape {radius = 2}

data Tag a where
  Number :: Tag Int
  Truth :: Tag Bool

number :: Tag Int -> ()
number Number = ()
number Truth = ()

same :: Int -> Int
same n = let I# m = n in I# m
