-- offside: optional performBlockingMajorGC
{-# LANGUAGE NoImplicitPrelude #-}
module System.Mem
  ( performGC, performMajorGC, performMinorGC, setAllocationCounter, getAllocationCounter,
    enableAllocationLimit, disableAllocationLimit, performBlockingMajorGC
  ) where

import Data.Int (Int64)
import Offside.Prelude (IO)

performGC, performMajorGC, performMinorGC :: IO ()

setAllocationCounter :: Int64 -> IO ()
getAllocationCounter :: IO Int64
enableAllocationLimit, disableAllocationLimit :: IO ()

performBlockingMajorGC :: IO ()
