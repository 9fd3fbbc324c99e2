{-# LANGUAGE GADTs #-}
module Rule where
import Data.Type.Equality

-- accepted
f :: (a ~~ b) => a -> b
f x = x

-- rejected: type-mismatch
f :: (a ~~ b) => a -> c
f x = x
