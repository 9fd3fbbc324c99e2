{-# LANGUAGE NoImplicitPrelude #-}
module Data.Unique (Unique, newUnique, hashUnique) where

import Offside.Prelude (Eq, IO, Int, Ord)

data Unique
instance Eq Unique
instance Ord Unique

newUnique :: IO Unique
hashUnique :: Unique -> Int
