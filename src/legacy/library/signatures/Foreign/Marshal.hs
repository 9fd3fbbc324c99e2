{-# LANGUAGE NoImplicitPrelude #-}
module Foreign.Marshal
  ( module Foreign.Marshal.Array, module Foreign.Marshal.Pool, alloca, allocaBytes,
    allocaBytesAligned, calloc, callocBytes, copyBytes, fillBytes, finalizerFree, free, fromBool,
    malloc, mallocBytes, maybeNew, maybePeek, maybeWith, moveBytes, new, realloc, reallocBytes,
    throwIf, throwIfNeg, throwIfNeg_, throwIfNull, throwIf_, toBool, void, with, withMany
  ) where

import Foreign.Marshal.Alloc (alloca, allocaBytes, allocaBytesAligned, calloc, callocBytes,
  finalizerFree, free, malloc, mallocBytes, realloc, reallocBytes)
import Foreign.Marshal.Array
import Foreign.Marshal.Error (throwIf, throwIfNeg, throwIfNeg_, throwIfNull, throwIf_, void)
import Foreign.Marshal.Pool
import Foreign.Marshal.Utils (copyBytes, fillBytes, fromBool, maybeNew, maybePeek, maybeWith,
  moveBytes, new, toBool, with, withMany)
