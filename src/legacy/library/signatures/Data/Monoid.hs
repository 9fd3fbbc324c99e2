{-# LANGUAGE NoImplicitPrelude #-}
module Data.Monoid
  ( Monoid(..), (<>), Dual(..), Endo(..), All(..), Any(..), Sum(..), Product(..), First(..),
    Last(..), Alt(..), Ap(..)
  ) where

import Control.Monad.Fix (MonadFix)
import Offside.Alternative (Alternative, MonadPlus)
import Offside.Prelude (Applicative, Bool, Bounded, Enum, Eq, Foldable, Functor, Maybe, Monad,
  MonadFail, Monoid(..), Num, Ord, Read, Semigroup((<>)), Show, Traversable, Type)

newtype Dual a = Dual {getDual :: a} deriving (Eq, Ord, Show, Read)
instance Bounded a => Bounded (Dual a)
instance Semigroup a => Semigroup (Dual a)
instance Monoid a => Monoid (Dual a)
instance Functor Dual
instance Applicative Dual
instance Monad Dual
instance MonadFix Dual
instance Foldable Dual
instance Traversable Dual

newtype Endo a = Endo {appEndo :: a -> a}
instance Semigroup (Endo a)
instance Monoid (Endo a)

newtype All = All {getAll :: Bool} deriving (Eq, Ord, Show, Read)
instance Bounded All
instance Semigroup All
instance Monoid All

newtype Any = Any {getAny :: Bool} deriving (Eq, Ord, Show, Read)
instance Bounded Any
instance Semigroup Any
instance Monoid Any

newtype Sum a = Sum {getSum :: a} deriving (Eq, Ord, Show, Read)
instance Bounded a => Bounded (Sum a)
instance Num a => Num (Sum a)
instance Num a => Semigroup (Sum a)
instance Num a => Monoid (Sum a)
instance Functor Sum
instance Applicative Sum
instance Monad Sum
instance MonadFix Sum
instance Foldable Sum
instance Traversable Sum

newtype Product a = Product {getProduct :: a} deriving (Eq, Ord, Show, Read)
instance Bounded a => Bounded (Product a)
instance Num a => Num (Product a)
instance Num a => Semigroup (Product a)
instance Num a => Monoid (Product a)
instance Functor Product
instance Applicative Product
instance Monad Product
instance MonadFix Product
instance Foldable Product
instance Traversable Product

newtype First a = First {getFirst :: Maybe a}
instance Eq a => Eq (First a)
instance Ord a => Ord (First a)
instance Show a => Show (First a)
instance Read a => Read (First a)
instance Semigroup (First a)
instance Monoid (First a)
instance Functor First
instance Applicative First
instance Monad First
instance MonadFix First
instance Foldable First
instance Traversable First

newtype Last a = Last {getLast :: Maybe a}
instance Eq a => Eq (Last a)
instance Ord a => Ord (Last a)
instance Show a => Show (Last a)
instance Read a => Read (Last a)
instance Semigroup (Last a)
instance Monoid (Last a)
instance Functor Last
instance Applicative Last
instance Monad Last
instance MonadFix Last
instance Foldable Last
instance Traversable Last

newtype Alt (f :: k -> Type) (a :: k) = Alt {getAlt :: f a}
instance Eq (f a) => Eq (Alt f a)
instance Ord (f a) => Ord (Alt f a)
instance Show (f a) => Show (Alt f a)
instance Read (f a) => Read (Alt f a)
instance Enum (f a) => Enum (Alt f a)
instance Num (f a) => Num (Alt f a)
instance Alternative f => Semigroup (Alt f a)
instance Alternative f => Monoid (Alt f a)
instance Functor f => Functor (Alt f)
instance Applicative f => Applicative (Alt f)
instance Monad f => Monad (Alt f)
instance Alternative f => Alternative (Alt f)
instance MonadPlus f => MonadPlus (Alt f)
instance MonadFix f => MonadFix (Alt f)
instance Foldable f => Foldable (Alt f)
instance Traversable f => Traversable (Alt f)

newtype Ap (f :: k -> Type) (a :: k) = Ap {getAp :: f a}
instance Eq (f a) => Eq (Ap f a)
instance Ord (f a) => Ord (Ap f a)
instance Show (f a) => Show (Ap f a)
instance Read (f a) => Read (Ap f a)
instance Enum (f a) => Enum (Ap f a)
instance (Applicative f, Bounded a) => Bounded (Ap f a)
instance (Applicative f, Num a) => Num (Ap f a)
instance (Applicative f, Semigroup a) => Semigroup (Ap f a)
instance (Applicative f, Monoid a) => Monoid (Ap f a)
instance Functor f => Functor (Ap f)
instance Applicative f => Applicative (Ap f)
instance Monad f => Monad (Ap f)
instance MonadFail f => MonadFail (Ap f)
instance Alternative f => Alternative (Ap f)
instance MonadPlus f => MonadPlus (Ap f)
instance MonadFix f => MonadFix (Ap f)
instance Foldable f => Foldable (Ap f)
instance Traversable f => Traversable (Ap f)
