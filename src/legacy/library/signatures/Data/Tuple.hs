-- offside: optional Solo MkSolo getSolo
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Tuple (fst, snd, curry, uncurry, swap, Solo(..)) where

import Control.Monad.Fix (MonadFix)
import Data.Ix (Ix)
import Offside.Prelude (Applicative, Bounded, Enum, Eq, Foldable, Functor, Monad, Monoid, Ord, Read,
  Semigroup, Show, Traversable, curry, fst, snd, uncurry)

swap :: (a, b) -> (b, a)

data Solo a = MkSolo {getSolo :: a} | Solo {getSolo :: a} deriving (Eq, Ord, Show, Read)
instance Enum a => Enum (Solo a)
instance Bounded a => Bounded (Solo a)
instance Ix a => Ix (Solo a)
instance Semigroup a => Semigroup (Solo a)
instance Monoid a => Monoid (Solo a)
instance Functor Solo
instance Applicative Solo
instance Monad Solo
instance MonadFix Solo
instance Foldable Solo
instance Traversable Solo
