{-# LANGUAGE NoImplicitPrelude #-}
module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, alignPtr, minusPtr, FunPtr, nullFunPtr, castFunPtr,
    castFunPtrToPtr, castPtrToFunPtr, freeHaskellFunPtr, IntPtr(..), ptrToIntPtr, intPtrToPtr,
    WordPtr(..), ptrToWordPtr, wordPtrToPtr
  ) where

import Data.Bits (Bits, FiniteBits)
import Data.Ix (Ix)
import Offside.Prelude (Bounded, Enum, Eq, IO, Int, Integral, Num, Ord, Read, Real, Show, Word)
import Offside.Ptr (Ptr)

nullPtr :: Ptr a
castPtr :: Ptr a -> Ptr b
plusPtr :: Ptr a -> Int -> Ptr b
alignPtr :: Ptr a -> Int -> Ptr a
minusPtr :: Ptr a -> Ptr b -> Int

data FunPtr a
instance Eq (FunPtr a)
instance Ord (FunPtr a)
instance Show (FunPtr a)

nullFunPtr :: FunPtr a
castFunPtr :: FunPtr a -> FunPtr b
castFunPtrToPtr :: FunPtr a -> Ptr b
castPtrToFunPtr :: Ptr a -> FunPtr b
freeHaskellFunPtr :: FunPtr a -> IO ()

newtype IntPtr = IntPtr Int deriving (Eq, Ord, Show, Read)
instance Enum IntPtr
instance Bounded IntPtr
instance Ix IntPtr
instance Num IntPtr
instance Real IntPtr
instance Integral IntPtr
instance Bits IntPtr
instance FiniteBits IntPtr

ptrToIntPtr :: Ptr a -> IntPtr
intPtrToPtr :: IntPtr -> Ptr a

newtype WordPtr = WordPtr Word
instance Eq WordPtr
instance Ord WordPtr
instance Show WordPtr
instance Read WordPtr
instance Enum WordPtr
instance Bounded WordPtr
instance Ix WordPtr
instance Num WordPtr
instance Real WordPtr
instance Integral WordPtr
instance Bits WordPtr
instance FiniteBits WordPtr

ptrToWordPtr :: Ptr a -> WordPtr
wordPtrToPtr :: WordPtr -> Ptr a
