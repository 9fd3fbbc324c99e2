{-# LANGUAGE NoImplicitPrelude #-}
module Control.Monad.Fix (MonadFix(..), fix) where

import Data.Function (fix)
import Offside.Prelude (Either, IO, Maybe, Monad, Monoid, NonEmpty)

class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a
instance MonadFix (Either e)
instance MonadFix IO
instance MonadFix Maybe
instance MonadFix NonEmpty
instance MonadFix ((->) r)
instance MonadFix []
instance Monoid a => MonadFix ((,) a)
