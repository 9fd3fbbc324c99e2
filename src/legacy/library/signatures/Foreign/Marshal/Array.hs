{-# LANGUAGE NoImplicitPrelude #-}
module Foreign.Marshal.Array
  ( mallocArray, mallocArray0, allocaArray, allocaArray0, reallocArray, reallocArray0, callocArray,
    callocArray0, peekArray, peekArray0, pokeArray, pokeArray0, newArray, newArray0, withArray,
    withArray0, withArrayLen, withArrayLen0, copyArray, moveArray, lengthArray0, advancePtr
  ) where

import Foreign.Storable (Storable)
import Offside.Prelude (Eq, IO, Int)
import Offside.Ptr (Ptr)

mallocArray, mallocArray0 :: Storable a => Int -> IO (Ptr a)
allocaArray, allocaArray0 :: Storable a => Int -> (Ptr a -> IO b) -> IO b
reallocArray, reallocArray0 :: Storable a => Ptr a -> Int -> IO (Ptr a)
callocArray, callocArray0 :: Storable a => Int -> IO (Ptr a)

peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()

newArray :: Storable a => [a] -> IO (Ptr a)
newArray0 :: Storable a => a -> [a] -> IO (Ptr a)
withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b

copyArray, moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()

lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int

advancePtr :: Storable a => Ptr a -> Int -> Ptr a
