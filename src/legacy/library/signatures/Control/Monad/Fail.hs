{-# LANGUAGE NoImplicitPrelude #-}
module Control.Monad.Fail (MonadFail(..)) where

import Offside.Prelude (MonadFail(..))
