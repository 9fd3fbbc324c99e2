{-# LANGUAGE PolyKinds, RankNTypes #-}
module Rule where
import Data.Kind
newtype Both (f :: forall k. k -> Type) = Both (f Int, f Maybe)

-- accepted
firstOf :: forall (f :: forall k. k -> Type). Both f -> [f Int]
firstOf (Both pair) = map fst [pair]

-- rejected: type-mismatch
firstOf :: forall (f :: forall k. k -> Type). Both f -> [f Maybe]
firstOf (Both pair) = map fst [pair]
