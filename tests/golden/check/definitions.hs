module Main where

double :: Int -> Int
doubel x = x + x

size = 1
other = 2
size = 3

same x x = x == y

count [] = 0
count x xs = 1 + count xs
count [_] = 1

name :: String
name :: String
name = "n"

infixl 5 <+>

total = first + second
  where
    first = 1
    first = 2
