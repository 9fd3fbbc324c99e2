{-# LANGUAGE Haskell2010, StandaloneDeriving #-}
module Rule where

-- accepted
data Void
deriving instance Eq Void

-- rejected: extension-required "EmptyDataDeriving"
data Void deriving (Prelude.Eq, Prelude.Ord)

-- rejected: extension-required "DeriveFunctor"
data Box a = Box a
deriving instance Functor Box
data Pair a = Pair a a deriving Functor

-- rejected: cannot-derive
class Generic a
data T = T deriving Generic
