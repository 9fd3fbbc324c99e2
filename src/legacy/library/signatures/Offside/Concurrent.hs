-- Types that Control.Concurrent mentions but does not export.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Concurrent where

import Data.Bits (Bits, FiniteBits)
import Data.Ix (Ix)
import Offside.Alternative (Alternative, MonadPlus)
import Offside.Prelude (Applicative, Bounded, Enum, Eq, Functor, Integral, Monad, Monoid, Num, Ord,
  Read, Real, Semigroup, Show)

data STM a
instance Semigroup a => Semigroup (STM a)
instance Monoid a => Monoid (STM a)
instance Functor STM
instance Applicative STM
instance Monad STM
instance Alternative STM
instance MonadPlus STM

data Fd
instance Eq Fd
instance Ord Fd
instance Show Fd
instance Read Fd
instance Enum Fd
instance Bounded Fd
instance Ix Fd
instance Num Fd
instance Real Fd
instance Integral Fd
instance Bits Fd
instance FiniteBits Fd
