{-# LANGUAGE NoImplicitPrelude #-}
module Control.Monad.ST.Unsafe
  ( unsafeInterleaveST, unsafeDupableInterleaveST, unsafeIOToST, unsafeSTToIO
  ) where

import Control.Monad.ST (ST)
import Offside.Prelude (IO)

unsafeInterleaveST, unsafeDupableInterleaveST :: ST s a -> ST s a
unsafeIOToST :: IO a -> ST s a
unsafeSTToIO :: ST s a -> IO a
