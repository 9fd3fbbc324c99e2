-- offside: optional getFinalizerExceptionHandler setFinalizerExceptionHandler
-- offside: optional printToHandleFinalizerExceptionHandler
{-# LANGUAGE NoImplicitPrelude #-}
module System.Mem.Weak
  ( Weak, mkWeak, deRefWeak, finalize, mkWeakPtr, addFinalizer, mkWeakPair,
    getFinalizerExceptionHandler, setFinalizerExceptionHandler,
    printToHandleFinalizerExceptionHandler
  ) where

import Offside.Exception (SomeException)
import Offside.Handle (Handle)
import Offside.Prelude (IO, Maybe)
import Offside.Weak (Weak)

mkWeak :: k -> v -> Maybe (IO ()) -> IO (Weak v)
deRefWeak :: Weak v -> IO (Maybe v)
finalize :: Weak v -> IO ()

mkWeakPtr :: k -> Maybe (IO ()) -> IO (Weak k)
addFinalizer :: key -> IO () -> IO ()
mkWeakPair :: k -> v -> Maybe (IO ()) -> IO (Weak (k, v))

getFinalizerExceptionHandler :: IO (SomeException -> IO ())
setFinalizerExceptionHandler :: (SomeException -> IO ()) -> IO ()
printToHandleFinalizerExceptionHandler :: Handle -> SomeException -> IO ()
