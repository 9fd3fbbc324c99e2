-- Choice, shared by Control.Applicative and Control.Monad.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Alternative where

import Offside.Prelude (Applicative, IO, Maybe, Monad, ReadPrec)

infixl 3 <|>

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
instance Alternative IO
instance Alternative Maybe
instance Alternative ReadPrec
instance Alternative []

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
instance MonadPlus IO
instance MonadPlus Maybe
instance MonadPlus ReadPrec
instance MonadPlus []
