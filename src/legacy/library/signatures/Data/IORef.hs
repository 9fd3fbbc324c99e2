{-# LANGUAGE NoImplicitPrelude #-}
module Data.IORef
  ( IORef, newIORef, readIORef, writeIORef, modifyIORef, modifyIORef', atomicModifyIORef,
    atomicModifyIORef', atomicWriteIORef, mkWeakIORef
  ) where

import Offside.Prelude (Eq, IO)
import Offside.Weak (Weak)

data IORef a
instance Eq (IORef a)

newIORef :: a -> IO (IORef a)
readIORef :: IORef a -> IO a
writeIORef :: IORef a -> a -> IO ()
modifyIORef, modifyIORef' :: IORef a -> (a -> a) -> IO ()
atomicModifyIORef, atomicModifyIORef' :: IORef a -> (a -> (a, b)) -> IO b
atomicWriteIORef :: IORef a -> a -> IO ()
mkWeakIORef :: IORef a -> IO () -> IO (Weak (IORef a))
