{-# LANGUAGE NoImplicitPrelude #-}
module Foreign.Storable (Storable(..)) where

import Data.Complex (Complex)
import Data.Functor.Const (Const)
import Data.Functor.Identity (Identity)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Ord (Down)
import Data.Word (Word16, Word32, Word64, Word8)
import Foreign.Ptr (FunPtr, IntPtr, WordPtr)
import Foreign.StablePtr (StablePtr)
import Offside.Concurrent (Fd)
import Offside.Prelude (Bool, Char, Double, Float, IO, Int, Integral, Ratio, Word)
import Offside.Ptr (Ptr)

class Storable a where
  sizeOf, alignment :: a -> Int
  peekElemOff :: Ptr a -> Int -> IO a
  pokeElemOff :: Ptr a -> Int -> a -> IO ()
  peekByteOff :: Ptr b -> Int -> IO a
  pokeByteOff :: Ptr b -> Int -> a -> IO ()
  peek :: Ptr a -> IO a
  poke :: Ptr a -> a -> IO ()
instance Storable Bool
instance Storable Char
instance Storable a => Storable (Complex a)
instance Storable a => Storable (Const a b)
instance Storable Double
instance Storable a => Storable (Down a)
instance Storable Fd
instance Storable Float
instance Storable (FunPtr a)
instance Storable a => Storable (Identity a)
instance Storable Int
instance Storable Int8
instance Storable Int16
instance Storable Int32
instance Storable Int64
instance Storable IntPtr
instance Storable (Ptr a)
instance (Storable a, Integral a) => Storable (Ratio a)
instance Storable (StablePtr a)
instance Storable Word
instance Storable Word8
instance Storable Word16
instance Storable Word32
instance Storable Word64
instance Storable WordPtr
instance Storable ()
