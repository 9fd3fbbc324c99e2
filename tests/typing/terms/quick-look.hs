{-# LANGUAGE ImpredicativeTypes #-}
module Rule where

-- accepted
ids :: [forall a. a -> a]
ids = id : []
n = length ids

-- rejected: type-mismatch
ids :: [forall a. a -> a]
ids = not : []
