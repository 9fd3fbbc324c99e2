{-# LANGUAGE NoImplicitPrelude #-}
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Offside.Prelude (Integral, Ratio, Rational, RealFrac)

infixl 7 %

(%) :: Integral a => a -> a -> Ratio a
numerator, denominator :: Ratio a -> a
approxRational :: RealFrac a => a -> a -> Rational
