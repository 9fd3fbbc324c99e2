-- offside: open
{-# LANGUAGE NoImplicitPrelude #-}
module Control.DeepSeq (NFData(..), deepseq, force, ($!!), (<$!!>), rwhnf) where

import Control.Applicative (ZipList)
import Control.Concurrent.MVar (MVar)
import Control.Exception (MaskingState)
import Data.Array (Array)
import Data.Complex (Complex)
import Data.Fixed (Fixed)
import Data.Functor.Compose (Compose)
import Data.Functor.Const (Const)
import Data.Functor.Identity (Identity)
import Data.IORef (IORef)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Monoid (All, Any, Dual, First, Last, Product, Sum)
import Data.Ord (Down)
import Data.Proxy (Proxy)
import Data.STRef (STRef)
import Data.Semigroup (Max, Min, Option, WrappedMonoid)
import qualified Data.Semigroup as Semigroup
import Data.Tree (Tree)
import Data.Typeable (TyCon, TypeRep)
import Data.Unique (Unique)
import Data.Version (Version)
import Data.Void (Void)
import Data.Word (Word16, Word32, Word64, Word8)
import Foreign.C.Types (CBool, CChar, CClock, CDouble, CFile, CFloat, CFpos, CInt, CIntMax, CIntPtr,
  CJmpBuf, CLLong, CLong, CPtrdiff, CSChar, CSUSeconds, CShort, CSigAtomic, CSize, CTime, CUChar,
  CUInt, CUIntMax, CUIntPtr, CULLong, CULong, CUSeconds, CUShort, CWchar)
import Foreign.Ptr (FunPtr)
import GHC.Stack (CallStack, SrcLoc)
import Numeric.Natural (Natural)
import Offside.Arg (Arg)
import Offside.IntMap (IntMap)
import Offside.IntSet (IntSet)
import Offside.Map (Map)
import Offside.Prelude (Bool, Char, Double, Either, Float, Int, Integer, Maybe, Monad, NonEmpty,
  Ordering, Ratio, Word)
import Offside.Ptr (Ptr)
import Offside.Set (Set)
import Offside.Thread (ThreadId)
import System.Exit (ExitCode)

infixl 4 <$!!>
infixr 0 `deepseq`, $!!

class NFData a where
  rnf :: a -> ()
instance NFData All
instance NFData Any
instance (NFData a, NFData b) => NFData (Arg a b)
instance (NFData a, NFData b) => NFData (Array a b)
instance NFData Bool
instance NFData CBool
instance NFData CChar
instance NFData CClock
instance NFData CDouble
instance NFData CFile
instance NFData CFloat
instance NFData CFpos
instance NFData CInt
instance NFData CIntMax
instance NFData CIntPtr
instance NFData CJmpBuf
instance NFData CLLong
instance NFData CLong
instance NFData CPtrdiff
instance NFData CSChar
instance NFData CSUSeconds
instance NFData CShort
instance NFData CSigAtomic
instance NFData CSize
instance NFData CTime
instance NFData CUChar
instance NFData CUInt
instance NFData CUIntMax
instance NFData CUIntPtr
instance NFData CULLong
instance NFData CULong
instance NFData CUSeconds
instance NFData CUShort
instance NFData CWchar
instance NFData CallStack
instance NFData Char
instance NFData a => NFData (Complex a)
instance NFData (Compose f g a)
instance NFData a => NFData (Const a b)
instance NFData Double
instance NFData a => NFData (Down a)
instance NFData a => NFData (Dual a)
instance (NFData a, NFData b) => NFData (Either a b)
instance NFData ExitCode
instance NFData a => NFData (First a)
instance NFData a => NFData (Semigroup.First a)
instance NFData (Fixed a)
instance NFData Float
instance NFData (FunPtr a)
instance NFData (IORef a)
instance NFData a => NFData (Identity a)
instance NFData Int
instance NFData Int8
instance NFData Int16
instance NFData Int32
instance NFData Int64
instance NFData a => NFData (IntMap a)
instance NFData IntSet
instance NFData Integer
instance NFData a => NFData (Last a)
instance NFData a => NFData (Semigroup.Last a)
instance NFData (MVar a)
instance (NFData k, NFData a) => NFData (Map k a)
instance NFData MaskingState
instance NFData a => NFData (Max a)
instance NFData a => NFData (Maybe a)
instance NFData a => NFData (Min a)
instance NFData Natural
instance NFData a => NFData (NonEmpty a)
instance NFData a => NFData (Option a)
instance NFData Ordering
instance NFData a => NFData (Product a)
instance NFData (Proxy a)
instance NFData (Ptr a)
instance NFData a => NFData (Ratio a)
instance NFData (STRef s a)
instance NFData a => NFData (Set a)
instance NFData SrcLoc
instance NFData a => NFData (Sum a)
instance NFData ThreadId
instance NFData a => NFData (Tree a)
instance NFData TyCon
instance NFData TypeRep
instance NFData Unique
instance NFData Version
instance NFData Void
instance NFData Word
instance NFData Word8
instance NFData Word16
instance NFData Word32
instance NFData Word64
instance NFData m => NFData (WrappedMonoid m)
instance NFData a => NFData (ZipList a)
instance NFData ()
instance NFData (a -> b)
instance NFData a => NFData [a]
instance (NFData a, NFData b) => NFData (a, b)
instance (NFData a, NFData b, NFData c) => NFData (a, b, c)
instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d)
instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e)
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f)
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
    NFData (a, b, c, d, e, f, g)
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
    NFData (a, b, c, d, e, f, g, h)
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h,
    NFData i) => NFData (a, b, c, d, e, f, g, h, i)

deepseq :: NFData a => a -> b -> b
force :: NFData a => a -> a
($!!) :: NFData a => (a -> b) -> a -> b
(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
rwhnf :: a -> ()
