{-# LANGUAGE NoImplicitPrelude #-}
module Control.Concurrent
  ( module Control.Concurrent.MVar, ThreadId, myThreadId, forkIO, forkFinally, forkIOWithUnmask,
    killThread, throwTo, forkOn, forkOnWithUnmask, getNumCapabilities, setNumCapabilities,
    threadCapability, yield, threadDelay, threadWaitRead, threadWaitWrite, threadWaitReadSTM,
    threadWaitWriteSTM, rtsSupportsBoundThreads, forkOS, forkOSWithUnmask, isCurrentThreadBound,
    runInBoundThread, runInUnboundThread, mkWeakThreadId, Chan, QSem, QSemN, dupChan,
    getChanContents, newChan, newQSem, newQSemN, readChan, signalQSem, signalQSemN, waitQSem,
    waitQSemN, writeChan, writeList2Chan
  ) where

import Control.Concurrent.Chan (Chan, dupChan, getChanContents, newChan, readChan, writeChan,
  writeList2Chan)
import Control.Concurrent.MVar
import Control.Concurrent.QSem (QSem, newQSem, signalQSem, waitQSem)
import Control.Concurrent.QSemN (QSemN, newQSemN, signalQSemN, waitQSemN)
import Control.Exception (throwTo)
import Offside.Concurrent (Fd, STM)
import Offside.Exception (SomeException)
import Offside.Prelude (Bool, Either, IO, Int)
import Offside.Thread (ThreadId)
import Offside.Weak (Weak)

myThreadId :: IO ThreadId
forkIO :: IO () -> IO ThreadId
forkFinally :: IO a -> (Either SomeException a -> IO ()) -> IO ThreadId
forkIOWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
killThread :: ThreadId -> IO ()

forkOn :: Int -> IO () -> IO ThreadId
forkOnWithUnmask :: Int -> ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
getNumCapabilities :: IO Int
setNumCapabilities :: Int -> IO ()
threadCapability :: ThreadId -> IO (Int, Bool)

yield :: IO ()

threadDelay :: Int -> IO ()
threadWaitRead, threadWaitWrite :: Fd -> IO ()
threadWaitReadSTM, threadWaitWriteSTM :: Fd -> IO (STM (), IO ())

rtsSupportsBoundThreads :: Bool
forkOS :: IO () -> IO ThreadId
forkOSWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
isCurrentThreadBound :: IO Bool
runInBoundThread, runInUnboundThread :: IO a -> IO a

mkWeakThreadId :: ThreadId -> IO (Weak ThreadId)
