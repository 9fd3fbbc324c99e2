-- offside: optional minusNaturalMaybe
{-# LANGUAGE NoImplicitPrelude #-}
module Numeric.Natural (Natural, minusNaturalMaybe) where

import Data.Bits (Bits)
import Data.Ix (Ix)
import Offside.Prelude (Enum, Eq, Integral, Maybe, Num, Ord, Read, Real, Show)

data Natural
instance Eq Natural
instance Ord Natural
instance Show Natural
instance Read Natural
instance Enum Natural
instance Ix Natural
instance Num Natural
instance Real Natural
instance Integral Natural
instance Bits Natural

minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
