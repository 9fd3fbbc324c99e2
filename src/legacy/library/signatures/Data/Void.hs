{-# LANGUAGE NoImplicitPrelude #-}
module Data.Void (Void, absurd, vacuous) where

import Data.Ix (Ix)
import Offside.Prelude (Eq, Functor, Ord, Read, Semigroup, Show)

data Void
instance Eq Void
instance Ord Void
instance Show Void
instance Read Void
instance Ix Void
instance Semigroup Void

absurd :: Void -> a
vacuous :: Functor f => f Void -> f a
