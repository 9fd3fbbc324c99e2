{-# LANGUAGE NoImplicitPrelude #-}
module Data.Functor.Identity (Identity(..)) where

import Control.Monad.Fix (MonadFix)
import Data.Bits (Bits, FiniteBits)
import Data.Ix (Ix)
import Data.String (IsString)
import Offside.Prelude (Applicative, Bounded, Enum, Eq, Floating, Foldable, Fractional, Functor,
  Integral, Monad, Monoid, Num, Ord, Read, Real, RealFloat, RealFrac, Semigroup, Show, Traversable)

newtype Identity a = Identity {runIdentity :: a} deriving (Eq, Ord, Show, Read)
instance Enum a => Enum (Identity a)
instance Bounded a => Bounded (Identity a)
instance Ix a => Ix (Identity a)
instance Num a => Num (Identity a)
instance Real a => Real (Identity a)
instance Integral a => Integral (Identity a)
instance Fractional a => Fractional (Identity a)
instance Floating a => Floating (Identity a)
instance RealFrac a => RealFrac (Identity a)
instance RealFloat a => RealFloat (Identity a)
instance Bits a => Bits (Identity a)
instance FiniteBits a => FiniteBits (Identity a)
instance Semigroup a => Semigroup (Identity a)
instance Monoid a => Monoid (Identity a)
instance Functor Identity
instance Applicative Identity
instance Monad Identity
instance MonadFix Identity
instance Foldable Identity
instance Traversable Identity
instance IsString a => IsString (Identity a)
