{-# LANGUAGE QuantifiedConstraints #-}
module Rule where

-- accepted
f :: (forall a. Show a => Show (f a)) => f Int -> String
f = show

-- rejected: missing-instance
f :: (forall a. Show a => Show (f a)) => f (Int -> Int) -> String
f = show
