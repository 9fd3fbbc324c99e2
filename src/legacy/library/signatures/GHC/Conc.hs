-- offside: open
{-# LANGUAGE NoImplicitPrelude #-}
module GHC.Conc
  ( ThreadId, forkIO, forkOn, numCapabilities, getNumCapabilities, setNumCapabilities,
    getNumProcessors, myThreadId, killThread, par, pseq, yield, threadDelay
  ) where

import Control.Concurrent (forkIO, forkOn, getNumCapabilities, killThread, myThreadId,
  setNumCapabilities, threadDelay, yield)
import Offside.Prelude (IO, Int)
import Offside.Thread (ThreadId)

infixr 0 `par`, `pseq`

numCapabilities :: Int
getNumProcessors :: IO Int
par, pseq :: a -> b -> b
