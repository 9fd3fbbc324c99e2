-- offside: optional And getAnd Ior getIor Xor getXor Iff getIff oneBits .^. .>>. .<<. !>>. !<<.
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Bits
  ( Bits(..), FiniteBits(..), bitDefault, testBitDefault, popCountDefault, toIntegralSized, And(..),
    Ior(..), Xor(..), Iff(..), oneBits, (.^.), (.>>.), (.<<.), (!>>.), (!<<.)
  ) where

import Offside.Prelude (Bool, Bounded, Enum, Eq, Int, Integer, Integral, Maybe, Monoid, Num, Read,
  Semigroup, Show, Word)

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, .>>., .<<., !>>., !<<.
infixl 7 .&.
infixl 6 `xor`, .^.
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, rotate :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  isSigned :: a -> Bool
  shiftL, unsafeShiftL, shiftR, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  popCount :: a -> Int
instance Bits Bool
instance Bits Int
instance Bits Integer
instance Bits Word

class Bits b => FiniteBits b where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: b -> Int
instance FiniteBits Bool
instance FiniteBits Int
instance FiniteBits Word

bitDefault :: (Bits a, Num a) => Int -> a
testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
popCountDefault :: (Bits a, Num a) => a -> Int
toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b

newtype And a = And {getAnd :: a} deriving (Eq, Show, Read)
instance Enum a => Enum (And a)
instance Bounded a => Bounded (And a)
instance Bits a => Bits (And a)
instance FiniteBits a => FiniteBits (And a)
instance Bits a => Semigroup (And a)
instance FiniteBits a => Monoid (And a)

newtype Ior a = Ior {getIor :: a} deriving (Eq, Show, Read)
instance Enum a => Enum (Ior a)
instance Bounded a => Bounded (Ior a)
instance Bits a => Bits (Ior a)
instance FiniteBits a => FiniteBits (Ior a)
instance Bits a => Semigroup (Ior a)
instance Bits a => Monoid (Ior a)

newtype Xor a = Xor {getXor :: a} deriving (Eq, Show, Read)
instance Enum a => Enum (Xor a)
instance Bounded a => Bounded (Xor a)
instance Bits a => Bits (Xor a)
instance FiniteBits a => FiniteBits (Xor a)
instance Bits a => Semigroup (Xor a)
instance Bits a => Monoid (Xor a)

newtype Iff a = Iff {getIff :: a} deriving (Eq, Show, Read)
instance Enum a => Enum (Iff a)
instance Bounded a => Bounded (Iff a)
instance Bits a => Bits (Iff a)
instance FiniteBits a => FiniteBits (Iff a)
instance FiniteBits a => Semigroup (Iff a)
instance FiniteBits a => Monoid (Iff a)

oneBits :: FiniteBits a => a
(.^.) :: Bits a => a -> a -> a
(.>>.), (.<<.), (!>>.), (!<<.) :: Bits a => a -> Int -> a
