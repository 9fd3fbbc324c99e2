{-# LANGUAGE NoImplicitPrelude #-}
module Foreign.C.Types
  ( CChar(..), CSChar(..), CUChar(..), CShort(..), CUShort(..), CInt(..), CUInt(..), CLong(..),
    CULong(..), CPtrdiff(..), CSize(..), CWchar(..), CSigAtomic(..), CLLong(..), CULLong(..),
    CBool(..), CIntPtr(..), CUIntPtr(..), CIntMax(..), CUIntMax(..), CClock(..), CTime(..),
    CUSeconds(..), CSUSeconds(..), CFloat(..), CDouble(..), CFile, CFpos, CJmpBuf
  ) where

import Data.Bits (Bits, FiniteBits)
import Data.Int (Int16, Int32, Int64, Int8)
import Data.Ix (Ix)
import Data.Word (Word16, Word32, Word64, Word8)
import Foreign.Storable (Storable)
import Offside.Prelude (Bounded, Double, Enum, Eq, Float, Floating, Fractional, Integral, Num, Ord,
  Read, Real, RealFloat, RealFrac, Show)

newtype CChar = CChar Int8
instance Eq CChar
instance Ord CChar
instance Show CChar
instance Read CChar
instance Enum CChar
instance Bounded CChar
instance Ix CChar
instance Num CChar
instance Real CChar
instance Integral CChar
instance Bits CChar
instance FiniteBits CChar
instance Storable CChar

newtype CSChar = CSChar Int8
instance Eq CSChar
instance Ord CSChar
instance Show CSChar
instance Read CSChar
instance Enum CSChar
instance Bounded CSChar
instance Ix CSChar
instance Num CSChar
instance Real CSChar
instance Integral CSChar
instance Bits CSChar
instance FiniteBits CSChar
instance Storable CSChar

newtype CUChar = CUChar Word8
instance Eq CUChar
instance Ord CUChar
instance Show CUChar
instance Read CUChar
instance Enum CUChar
instance Bounded CUChar
instance Ix CUChar
instance Num CUChar
instance Real CUChar
instance Integral CUChar
instance Bits CUChar
instance FiniteBits CUChar
instance Storable CUChar

newtype CShort = CShort Int16
instance Eq CShort
instance Ord CShort
instance Show CShort
instance Read CShort
instance Enum CShort
instance Bounded CShort
instance Ix CShort
instance Num CShort
instance Real CShort
instance Integral CShort
instance Bits CShort
instance FiniteBits CShort
instance Storable CShort

newtype CUShort = CUShort Word16
instance Eq CUShort
instance Ord CUShort
instance Show CUShort
instance Read CUShort
instance Enum CUShort
instance Bounded CUShort
instance Ix CUShort
instance Num CUShort
instance Real CUShort
instance Integral CUShort
instance Bits CUShort
instance FiniteBits CUShort
instance Storable CUShort

newtype CInt = CInt Int32
instance Eq CInt
instance Ord CInt
instance Show CInt
instance Read CInt
instance Enum CInt
instance Bounded CInt
instance Ix CInt
instance Num CInt
instance Real CInt
instance Integral CInt
instance Bits CInt
instance FiniteBits CInt
instance Storable CInt

newtype CUInt = CUInt Word32
instance Eq CUInt
instance Ord CUInt
instance Show CUInt
instance Read CUInt
instance Enum CUInt
instance Bounded CUInt
instance Ix CUInt
instance Num CUInt
instance Real CUInt
instance Integral CUInt
instance Bits CUInt
instance FiniteBits CUInt
instance Storable CUInt

newtype CLong = CLong Int64
instance Eq CLong
instance Ord CLong
instance Show CLong
instance Read CLong
instance Enum CLong
instance Bounded CLong
instance Ix CLong
instance Num CLong
instance Real CLong
instance Integral CLong
instance Bits CLong
instance FiniteBits CLong
instance Storable CLong

newtype CULong = CULong Word64
instance Eq CULong
instance Ord CULong
instance Show CULong
instance Read CULong
instance Enum CULong
instance Bounded CULong
instance Ix CULong
instance Num CULong
instance Real CULong
instance Integral CULong
instance Bits CULong
instance FiniteBits CULong
instance Storable CULong

newtype CPtrdiff = CPtrdiff Int64
instance Eq CPtrdiff
instance Ord CPtrdiff
instance Show CPtrdiff
instance Read CPtrdiff
instance Enum CPtrdiff
instance Bounded CPtrdiff
instance Ix CPtrdiff
instance Num CPtrdiff
instance Real CPtrdiff
instance Integral CPtrdiff
instance Bits CPtrdiff
instance FiniteBits CPtrdiff
instance Storable CPtrdiff

newtype CSize = CSize Word64
instance Eq CSize
instance Ord CSize
instance Show CSize
instance Read CSize
instance Enum CSize
instance Bounded CSize
instance Ix CSize
instance Num CSize
instance Real CSize
instance Integral CSize
instance Bits CSize
instance FiniteBits CSize
instance Storable CSize

newtype CWchar = CWchar Int32
instance Eq CWchar
instance Ord CWchar
instance Show CWchar
instance Read CWchar
instance Enum CWchar
instance Bounded CWchar
instance Ix CWchar
instance Num CWchar
instance Real CWchar
instance Integral CWchar
instance Bits CWchar
instance FiniteBits CWchar
instance Storable CWchar

newtype CSigAtomic = CSigAtomic Int32
instance Eq CSigAtomic
instance Ord CSigAtomic
instance Show CSigAtomic
instance Read CSigAtomic
instance Enum CSigAtomic
instance Bounded CSigAtomic
instance Ix CSigAtomic
instance Num CSigAtomic
instance Real CSigAtomic
instance Integral CSigAtomic
instance Bits CSigAtomic
instance FiniteBits CSigAtomic
instance Storable CSigAtomic

newtype CLLong = CLLong Int64
instance Eq CLLong
instance Ord CLLong
instance Show CLLong
instance Read CLLong
instance Enum CLLong
instance Bounded CLLong
instance Ix CLLong
instance Num CLLong
instance Real CLLong
instance Integral CLLong
instance Bits CLLong
instance FiniteBits CLLong
instance Storable CLLong

newtype CULLong = CULLong Word64
instance Eq CULLong
instance Ord CULLong
instance Show CULLong
instance Read CULLong
instance Enum CULLong
instance Bounded CULLong
instance Ix CULLong
instance Num CULLong
instance Real CULLong
instance Integral CULLong
instance Bits CULLong
instance FiniteBits CULLong
instance Storable CULLong

newtype CBool = CBool Word8
instance Eq CBool
instance Ord CBool
instance Show CBool
instance Read CBool
instance Enum CBool
instance Bounded CBool
instance Ix CBool
instance Num CBool
instance Real CBool
instance Integral CBool
instance Bits CBool
instance FiniteBits CBool
instance Storable CBool

newtype CIntPtr = CIntPtr Int64
instance Eq CIntPtr
instance Ord CIntPtr
instance Show CIntPtr
instance Read CIntPtr
instance Enum CIntPtr
instance Bounded CIntPtr
instance Ix CIntPtr
instance Num CIntPtr
instance Real CIntPtr
instance Integral CIntPtr
instance Bits CIntPtr
instance FiniteBits CIntPtr
instance Storable CIntPtr

newtype CUIntPtr = CUIntPtr Word64
instance Eq CUIntPtr
instance Ord CUIntPtr
instance Show CUIntPtr
instance Read CUIntPtr
instance Enum CUIntPtr
instance Bounded CUIntPtr
instance Ix CUIntPtr
instance Num CUIntPtr
instance Real CUIntPtr
instance Integral CUIntPtr
instance Bits CUIntPtr
instance FiniteBits CUIntPtr
instance Storable CUIntPtr

newtype CIntMax = CIntMax Int64
instance Eq CIntMax
instance Ord CIntMax
instance Show CIntMax
instance Read CIntMax
instance Enum CIntMax
instance Bounded CIntMax
instance Ix CIntMax
instance Num CIntMax
instance Real CIntMax
instance Integral CIntMax
instance Bits CIntMax
instance FiniteBits CIntMax
instance Storable CIntMax

newtype CUIntMax = CUIntMax Word64
instance Eq CUIntMax
instance Ord CUIntMax
instance Show CUIntMax
instance Read CUIntMax
instance Enum CUIntMax
instance Bounded CUIntMax
instance Ix CUIntMax
instance Num CUIntMax
instance Real CUIntMax
instance Integral CUIntMax
instance Bits CUIntMax
instance FiniteBits CUIntMax
instance Storable CUIntMax

newtype CClock = CClock Int64
instance Eq CClock
instance Ord CClock
instance Show CClock
instance Read CClock
instance Enum CClock
instance Num CClock
instance Real CClock
instance Storable CClock

newtype CTime = CTime Int64
instance Eq CTime
instance Ord CTime
instance Show CTime
instance Read CTime
instance Enum CTime
instance Num CTime
instance Real CTime
instance Storable CTime

newtype CUSeconds = CUSeconds Word32
instance Eq CUSeconds
instance Ord CUSeconds
instance Show CUSeconds
instance Read CUSeconds
instance Enum CUSeconds
instance Num CUSeconds
instance Real CUSeconds
instance Storable CUSeconds

newtype CSUSeconds = CSUSeconds Int64
instance Eq CSUSeconds
instance Ord CSUSeconds
instance Show CSUSeconds
instance Read CSUSeconds
instance Enum CSUSeconds
instance Num CSUSeconds
instance Real CSUSeconds
instance Storable CSUSeconds

newtype CFloat = CFloat Float
instance Eq CFloat
instance Ord CFloat
instance Show CFloat
instance Read CFloat
instance Enum CFloat
instance Num CFloat
instance Real CFloat
instance Fractional CFloat
instance Floating CFloat
instance RealFrac CFloat
instance RealFloat CFloat
instance Storable CFloat

newtype CDouble = CDouble Double
instance Eq CDouble
instance Ord CDouble
instance Show CDouble
instance Read CDouble
instance Enum CDouble
instance Num CDouble
instance Real CDouble
instance Fractional CDouble
instance Floating CDouble
instance RealFrac CDouble
instance RealFloat CDouble
instance Storable CDouble

data CFile

data CFpos

data CJmpBuf
