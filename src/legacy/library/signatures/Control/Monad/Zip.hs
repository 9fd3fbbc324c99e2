{-# LANGUAGE NoImplicitPrelude #-}
module Control.Monad.Zip (MonadZip(..)) where

import Data.Complex (Complex)
import Data.Functor.Identity (Identity)
import Data.Monoid (Alt, Dual, First, Last, Product, Sum)
import Data.Ord (Down)
import Data.Proxy (Proxy)
import Data.Tuple (Solo)
import Offside.Prelude (Maybe, Monad, NonEmpty)

class Monad m => MonadZip m where
  mzip :: m a -> m b -> m (a, b)
  mzipWith :: (a -> b -> c) -> m a -> m b -> m c
  munzip :: m (a, b) -> (m a, m b)
instance MonadZip f => MonadZip (Alt f)
instance MonadZip Complex
instance MonadZip Down
instance MonadZip Dual
instance MonadZip First
instance MonadZip Identity
instance MonadZip Last
instance MonadZip Maybe
instance MonadZip NonEmpty
instance MonadZip Product
instance MonadZip Proxy
instance MonadZip Solo
instance MonadZip Sum
instance MonadZip []
