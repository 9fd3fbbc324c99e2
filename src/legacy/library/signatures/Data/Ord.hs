-- offside: optional clamp
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Ord (Ord(..), Ordering(..), Down(..), comparing, clamp) where

import Control.Monad.Fix (MonadFix)
import Data.Bits (Bits, FiniteBits)
import Data.Ix (Ix)
import Offside.Prelude (Applicative, Bounded, Enum, Eq, Floating, Foldable, Fractional, Functor,
  Monad, Monoid, Num, Ord(..), Ordering(..), Read, Real, RealFloat, RealFrac, Semigroup, Show,
  Traversable)

newtype Down a = Down {getDown :: a} deriving (Eq, Ord, Show, Read)
instance (Enum a, Bounded a, Eq a) => Enum (Down a)
instance Bounded a => Bounded (Down a)
instance Ix a => Ix (Down a)
instance Num a => Num (Down a)
instance Real a => Real (Down a)
instance Fractional a => Fractional (Down a)
instance Floating a => Floating (Down a)
instance RealFrac a => RealFrac (Down a)
instance RealFloat a => RealFloat (Down a)
instance Bits a => Bits (Down a)
instance FiniteBits a => FiniteBits (Down a)
instance Semigroup a => Semigroup (Down a)
instance Monoid a => Monoid (Down a)
instance Functor Down
instance Applicative Down
instance Monad Down
instance MonadFix Down
instance Foldable Down
instance Traversable Down

comparing :: Ord a => (b -> a) -> b -> b -> Ordering

clamp :: Ord a => (a, a) -> a -> a
