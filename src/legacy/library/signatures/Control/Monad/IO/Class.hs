{-# LANGUAGE NoImplicitPrelude #-}
module Control.Monad.IO.Class (MonadIO(..)) where

import Offside.Prelude (IO, Monad)

class Monad m => MonadIO m where
  liftIO :: IO a -> m a
instance MonadIO IO
