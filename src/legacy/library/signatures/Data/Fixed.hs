-- offside: any-instance HasResolution
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Fixed
  ( div', mod', divMod', Fixed(..), HasResolution(..), showFixed, E0, Uni, E1, Deci, E2, Centi, E3,
    Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Offside.Prelude (Bool, Enum, Eq, Fractional, Integer, Integral, Num, Ord, Read, Real,
  RealFrac, Show, String)

div' :: (Real a, Integral b) => a -> a -> b
mod' :: Real a => a -> a -> a
divMod' :: (Real a, Integral b) => a -> a -> (b, a)

newtype Fixed (a :: k) = MkFixed Integer
instance Eq (Fixed a)
instance Ord (Fixed a)
instance HasResolution a => Show (Fixed a)
instance HasResolution a => Read (Fixed a)
instance Enum (Fixed a)
instance HasResolution a => Num (Fixed a)
instance HasResolution a => Real (Fixed a)
instance HasResolution a => Fractional (Fixed a)
instance HasResolution a => RealFrac (Fixed a)

class HasResolution (a :: k) where
  resolution :: p a -> Integer

showFixed :: HasResolution a => Bool -> Fixed a -> String

data E0

type Uni = Fixed E0

data E1

type Deci = Fixed E1

data E2

type Centi = Fixed E2

data E3

type Milli = Fixed E3

data E6

type Micro = Fixed E6

data E9

type Nano = Fixed E9

data E12

type Pico = Fixed E12
