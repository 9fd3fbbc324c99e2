{-# LANGUAGE NoImplicitPrelude #-}
module Data.Functor.Const (Const(..)) where

import Data.Bifoldable (Bifoldable)
import Data.Bifunctor (Bifunctor)
import Data.Bits (Bits, FiniteBits)
import Data.Ix (Ix)
import Data.String (IsString)
import Offside.Prelude (Applicative, Bounded, Enum, Eq, Floating, Foldable, Fractional, Functor,
  Integral, Monoid, Num, Ord, Read, Real, RealFloat, RealFrac, Semigroup, Show, Traversable)

newtype Const a (b :: k) = Const {getConst :: a}
instance Eq a => Eq (Const a b)
instance Ord a => Ord (Const a b)
instance Show a => Show (Const a b)
instance Read a => Read (Const a b)
instance Enum a => Enum (Const a b)
instance Bounded a => Bounded (Const a b)
instance Ix a => Ix (Const a b)
instance Num a => Num (Const a b)
instance Real a => Real (Const a b)
instance Integral a => Integral (Const a b)
instance Fractional a => Fractional (Const a b)
instance Floating a => Floating (Const a b)
instance RealFrac a => RealFrac (Const a b)
instance RealFloat a => RealFloat (Const a b)
instance Bits a => Bits (Const a b)
instance FiniteBits a => FiniteBits (Const a b)
instance Semigroup a => Semigroup (Const a b)
instance Monoid a => Monoid (Const a b)
instance Functor (Const m)
instance Monoid m => Applicative (Const m)
instance Foldable (Const m)
instance Traversable (Const m)
instance Bifoldable Const
instance Bifunctor Const
instance IsString a => IsString (Const a b)
