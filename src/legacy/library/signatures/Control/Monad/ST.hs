{-# LANGUAGE NoImplicitPrelude #-}
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Control.Monad.Fix (MonadFix)
import Offside.Prelude (Applicative, Functor, IO, Monad, MonadFail, Monoid, Semigroup, Show)

data ST s a
instance Show (ST s a)
instance Semigroup a => Semigroup (ST s a)
instance Monoid a => Monoid (ST s a)
instance Functor (ST s)
instance Applicative (ST s)
instance Monad (ST s)
instance MonadFail (ST s)
instance MonadFix (ST s)

runST :: (forall s. ST s a) -> a
fixST :: (a -> ST s a) -> ST s a

data RealWorld

stToIO :: ST RealWorld a -> IO a
