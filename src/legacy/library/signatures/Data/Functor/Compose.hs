{-# LANGUAGE NoImplicitPrelude #-}
module Data.Functor.Compose (Compose(..)) where

import Offside.Alternative (Alternative)
import Offside.Prelude (Applicative, Bounded, Enum, Eq, Floating, Foldable, Fractional, Functor,
  Integral, Monoid, Num, Ord, Read, Real, RealFloat, RealFrac, Semigroup, Show, Traversable, Type)

infixr 9 `Compose`

newtype Compose (f :: k -> Type) (g :: k1 -> k) (a :: k1) = Compose {getCompose :: f (g a)}
instance Eq (Compose f g a)
instance Ord (Compose f g a)
instance Show (Compose f g a)
instance Read (Compose f g a)
instance Enum (f (g a)) => Enum (Compose f g a)
instance Bounded (f (g a)) => Bounded (Compose f g a)
instance Num (f (g a)) => Num (Compose f g a)
instance Real (f (g a)) => Real (Compose f g a)
instance Integral (f (g a)) => Integral (Compose f g a)
instance Fractional (f (g a)) => Fractional (Compose f g a)
instance Floating (f (g a)) => Floating (Compose f g a)
instance RealFrac (f (g a)) => RealFrac (Compose f g a)
instance RealFloat (f (g a)) => RealFloat (Compose f g a)
instance Semigroup (f (g a)) => Semigroup (Compose f g a)
instance Monoid (f (g a)) => Monoid (Compose f g a)
instance (Functor f, Functor g) => Functor (Compose f g)
instance (Applicative f, Applicative g) => Applicative (Compose f g)
instance (Alternative f, Applicative g) => Alternative (Compose f g)
instance (Foldable f, Foldable g) => Foldable (Compose f g)
instance (Traversable f, Traversable g) => Traversable (Compose f g)
