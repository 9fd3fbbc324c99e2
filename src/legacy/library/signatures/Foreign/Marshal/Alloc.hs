{-# LANGUAGE NoImplicitPrelude #-}
module Foreign.Marshal.Alloc
  ( alloca, allocaBytes, allocaBytesAligned, malloc, mallocBytes, calloc, callocBytes, realloc,
    reallocBytes, free, finalizerFree
  ) where

import Foreign.ForeignPtr (FinalizerPtr)
import Foreign.Storable (Storable)
import Offside.Prelude (IO, Int)
import Offside.Ptr (Ptr)

alloca :: Storable a => (Ptr a -> IO b) -> IO b
allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b

malloc :: Storable a => IO (Ptr a)
mallocBytes :: Int -> IO (Ptr a)
calloc :: Storable a => IO (Ptr a)
callocBytes :: Int -> IO (Ptr a)
realloc :: forall a b. Storable b => Ptr a -> IO (Ptr b)
reallocBytes :: Ptr a -> Int -> IO (Ptr a)
free :: Ptr a -> IO ()
finalizerFree :: FinalizerPtr a
