-- offside: optional asum
{-# LANGUAGE NoImplicitPrelude #-}
module Control.Applicative
  ( Applicative(..), Alternative(..), Const(..), WrappedMonad(..), WrappedArrow(..), ZipList(..),
    (<$>), (<$), (<**>), liftA, liftA3, optional, asum
  ) where

import Control.Arrow (Arrow, ArrowPlus, ArrowZero)
import Data.Foldable (asum)
import Data.Functor.Const (Const(..))
import Offside.Alternative (Alternative(..), MonadPlus)
import Offside.Prelude (Applicative(..), Eq, Foldable, Functor((<$)), Maybe, Monad, Ord, Read, Show,
  Traversable, Type, (<$>))

infixl 4 <**>

newtype WrappedMonad (m :: Type -> Type) a = WrapMonad {unwrapMonad :: m a}
instance Monad m => Functor (WrappedMonad m)
instance Monad m => Applicative (WrappedMonad m)
instance Monad m => Monad (WrappedMonad m)
instance MonadPlus m => Alternative (WrappedMonad m)

newtype WrappedArrow (a :: Type -> Type -> Type) b c = WrapArrow {unwrapArrow :: a b c}
instance Arrow a => Functor (WrappedArrow a b)
instance Arrow a => Applicative (WrappedArrow a b)
instance (ArrowZero a, ArrowPlus a) => Alternative (WrappedArrow a b)

newtype ZipList a = ZipList {getZipList :: [a]}
instance Eq a => Eq (ZipList a)
instance Ord a => Ord (ZipList a)
instance Show a => Show (ZipList a)
instance Read a => Read (ZipList a)
instance Functor ZipList
instance Applicative ZipList
instance Alternative ZipList
instance Foldable ZipList
instance Traversable ZipList

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
liftA :: Applicative f => (a -> b) -> f a -> f b
liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
optional :: Alternative f => f a -> f (Maybe a)
