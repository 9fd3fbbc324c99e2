module A where

size :: Int
