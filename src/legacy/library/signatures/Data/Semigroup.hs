-- offside: optional Option getOption option
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Semigroup
  ( Semigroup(..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault, Min(..),
    Max(..), First(..), Last(..), WrappedMonoid(..), Dual(..), Endo(..), All(..), Any(..), Sum(..),
    Product(..), Option(..), option, diff, cycle1, Arg(..), ArgMin, ArgMax
  ) where

import Control.Monad.Fix (MonadFix)
import Data.Monoid (All(..), Any(..), Dual(..), Endo(..), Product(..), Sum(..))
import Offside.Alternative (Alternative, MonadPlus)
import Offside.Arg (Arg(..))
import Offside.Prelude (Applicative, Bounded, Enum, Eq, Foldable, Functor, Integral, Maybe, Monad,
  Monoid, Num, Ord, Read, Semigroup(..), Show, Traversable)

stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotentMonoid, mtimesDefault :: (Integral b, Monoid a) => b -> a -> a

newtype Min a = Min {getMin :: a} deriving (Eq, Ord, Show, Read)
instance Enum a => Enum (Min a)
instance Bounded a => Bounded (Min a)
instance Num a => Num (Min a)
instance Ord a => Semigroup (Min a)
instance (Ord a, Bounded a) => Monoid (Min a)
instance Functor Min
instance Applicative Min
instance Monad Min
instance MonadFix Min
instance Foldable Min
instance Traversable Min

newtype Max a = Max {getMax :: a} deriving (Eq, Ord, Show, Read)
instance Enum a => Enum (Max a)
instance Bounded a => Bounded (Max a)
instance Num a => Num (Max a)
instance Ord a => Semigroup (Max a)
instance (Ord a, Bounded a) => Monoid (Max a)
instance Functor Max
instance Applicative Max
instance Monad Max
instance MonadFix Max
instance Foldable Max
instance Traversable Max

newtype First a = First {getFirst :: a} deriving (Eq, Ord, Show, Read)
instance Enum a => Enum (First a)
instance Bounded a => Bounded (First a)
instance Semigroup (First a)
instance Functor First
instance Applicative First
instance Monad First
instance MonadFix First
instance Foldable First
instance Traversable First

newtype Last a = Last {getLast :: a} deriving (Eq, Ord, Show, Read)
instance Enum a => Enum (Last a)
instance Bounded a => Bounded (Last a)
instance Semigroup (Last a)
instance Functor Last
instance Applicative Last
instance Monad Last
instance MonadFix Last
instance Foldable Last
instance Traversable Last

newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m} deriving (Eq, Ord, Show, Read)
instance Enum a => Enum (WrappedMonoid a)
instance Bounded m => Bounded (WrappedMonoid m)
instance Monoid m => Semigroup (WrappedMonoid m)
instance Monoid m => Monoid (WrappedMonoid m)

newtype Option a = Option {getOption :: Maybe a}
instance Eq a => Eq (Option a)
instance Ord a => Ord (Option a)
instance Show a => Show (Option a)
instance Read a => Read (Option a)
instance Semigroup a => Semigroup (Option a)
instance Semigroup a => Monoid (Option a)
instance Functor Option
instance Applicative Option
instance Monad Option
instance Alternative Option
instance MonadPlus Option
instance MonadFix Option
instance Foldable Option
instance Traversable Option

option :: b -> (a -> b) -> Option a -> b

diff :: Semigroup m => m -> Endo m
cycle1 :: Semigroup m => m -> m

type ArgMin a b = Min (Arg a b)
type ArgMax a b = Max (Arg a b)
