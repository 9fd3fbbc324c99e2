{-# LANGUAGE MonadComprehensions #-}
module Rule where

-- accepted
x :: Maybe Int
x = [a | a <- Just 1, a > 0]

-- rejected: type-mismatch
x :: Maybe Int
x = [a | a <- "b"]
