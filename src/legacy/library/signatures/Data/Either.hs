{-# LANGUAGE NoImplicitPrelude #-}
module Data.Either
  ( Either(..), either, lefts, rights, isLeft, isRight, fromLeft, fromRight, partitionEithers
  ) where

import Offside.Prelude (Bool, Either(..), either)

lefts :: [Either a b] -> [a]
rights :: [Either a b] -> [b]
isLeft, isRight :: Either a b -> Bool
fromLeft :: a -> Either a b -> a
fromRight :: b -> Either a b -> b
partitionEithers :: [Either a b] -> ([a], [b])
