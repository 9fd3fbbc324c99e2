{-# LANGUAGE NoImplicitPrelude #-}
module System.IO.Unsafe
  ( unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO
  ) where

import Offside.Prelude (IO)

unsafePerformIO, unsafeDupablePerformIO :: IO a -> a
unsafeInterleaveIO :: IO a -> IO a
unsafeFixIO :: (a -> IO a) -> IO a
