{-# LANGUAGE Haskell2010, DeriveAnyClass, GeneralizedNewtypeDeriving #-}
module Rule where

-- accepted
newtype Counter = Counter Int deriving (Eq, Ord, Enum)
next :: Counter -> Counter
next = succ

-- accepted
newtype Stack a = Stack [a] deriving (Functor, Foldable)

-- rejected: missing-instance "Enum"
newtype Name = Name String deriving Enum

-- rejected: cannot-derive
data Counter = Counter Int deriving Enum
