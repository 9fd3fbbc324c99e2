-- offside: optional And getAnd Ior getIor Xor getXor Iff getIff oneBits .^. .>>. .<<. !>>. !<<.
{-# LANGUAGE NoImplicitPrelude #-}
module Foreign
  ( module Data.Bits, module Foreign.ForeignPtr, module Foreign.Marshal.Array,
    module Foreign.Marshal.Pool, module Foreign.Ptr, Int, Int16, Int32, Int64, Int8, StablePtr,
    Storable(..), Word, Word16, Word32, Word64, Word8, alloca, allocaBytes, allocaBytesAligned,
    bitReverse16, bitReverse32, bitReverse64, bitReverse8, byteSwap16, byteSwap32, byteSwap64,
    calloc, callocBytes, castPtrToStablePtr, castStablePtrToPtr, copyBytes, deRefStablePtr,
    fillBytes, finalizerFree, free, freeStablePtr, fromBool, malloc, mallocBytes, maybeNew,
    maybePeek, maybeWith, moveBytes, new, newStablePtr, realloc, reallocBytes, throwIf, throwIfNeg,
    throwIfNeg_, throwIfNull, throwIf_, toBool, void, with, withMany
  ) where

import Data.Bits
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8, bitReverse16, bitReverse32, bitReverse64,
  bitReverse8, byteSwap16, byteSwap32, byteSwap64)
import Foreign.ForeignPtr
import Foreign.Marshal.Alloc (alloca, allocaBytes, allocaBytesAligned, calloc, callocBytes,
  finalizerFree, free, malloc, mallocBytes, realloc, reallocBytes)
import Foreign.Marshal.Array
import Foreign.Marshal.Error (throwIf, throwIfNeg, throwIfNeg_, throwIfNull, throwIf_, void)
import Foreign.Marshal.Pool
import Foreign.Marshal.Utils (copyBytes, fillBytes, fromBool, maybeNew, maybePeek, maybeWith,
  moveBytes, new, toBool, with, withMany)
import Foreign.Ptr
import Foreign.StablePtr (StablePtr, castPtrToStablePtr, castStablePtrToPtr, deRefStablePtr,
  freeStablePtr, newStablePtr)
import Foreign.Storable (Storable(..))
import Offside.Prelude (Int, Word)
