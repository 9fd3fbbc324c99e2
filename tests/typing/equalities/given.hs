{-# LANGUAGE GADTs #-}
module Rule where

-- accepted
f :: (a ~ Int) => a -> Int
f n = n + 1

-- rejected: type-mismatch
f :: (a ~ Int) => a -> Bool
f n = n
