{-# LANGUAGE PartialTypeSignatures #-}
module Rule where

-- accepted
f :: _ => a -> _
f x = show x

-- rejected: type-mismatch
f :: _ -> Bool
f x = 'c'

-- rejected: invalid-type "the signature of a method"
class C a where c :: _ -> a
