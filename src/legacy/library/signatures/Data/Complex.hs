{-# LANGUAGE NoImplicitPrelude #-}
module Data.Complex
  ( Complex(..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate
  ) where

import Control.Monad.Fix (MonadFix)
import Offside.Prelude (Applicative, Eq, Floating, Foldable, Fractional, Functor, Monad, Num, Read,
  RealFloat, Show, Traversable)

infix 6 :+

data Complex a = !a :+ !a deriving (Eq, Show, Read)
instance RealFloat a => Num (Complex a)
instance RealFloat a => Fractional (Complex a)
instance RealFloat a => Floating (Complex a)
instance Functor Complex
instance Applicative Complex
instance Monad Complex
instance MonadFix Complex
instance Foldable Complex
instance Traversable Complex

realPart, imagPart :: Complex a -> a

mkPolar :: Floating a => a -> a -> Complex a
cis :: Floating a => a -> Complex a
polar :: RealFloat a => Complex a -> (a, a)
magnitude, phase :: RealFloat a => Complex a -> a

conjugate :: Num a => Complex a -> Complex a
