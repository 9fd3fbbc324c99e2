{-# LANGUAGE NoImplicitPrelude, TypeFamilies #-}
module Text.Printf
  ( printf, hPrintf, PrintfArg(..), FieldFormatter, FieldFormat(..), FormatAdjustment(..),
    FormatSign(..), vFmt, ModifierParser, FormatParse(..), formatString, formatChar, formatInt,
    formatInteger, formatRealFloat, errorBadFormat, errorShortFormat, errorMissingArgument,
    errorBadArgument, perror, PrintfType, HPrintfType, IsChar(..)
  ) where

import Data.Int (Int16, Int32, Int64, Int8)
import Data.Word (Word16, Word32, Word64, Word8)
import Numeric.Natural (Natural)
import Offside.Handle (Handle)
import Offside.Prelude (Bool, Bounded, Char, Double, Float, IO, Int, Integer, Integral, Maybe,
  RealFloat, ShowS, String, Word)

printf :: PrintfType r => String -> r
hPrintf :: HPrintfType r => Handle -> String -> r

class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
instance PrintfArg Char
instance PrintfArg Double
instance PrintfArg Float
instance PrintfArg Int
instance PrintfArg Int8
instance PrintfArg Int16
instance PrintfArg Int32
instance PrintfArg Int64
instance PrintfArg Integer
instance PrintfArg Natural
instance PrintfArg Word
instance PrintfArg Word8
instance PrintfArg Word16
instance PrintfArg Word32
instance PrintfArg Word64
instance IsChar c => PrintfArg [c]

type FieldFormatter = FieldFormat -> ShowS

data FieldFormat
  = FieldFormat
      { fmtWidth :: Maybe Int
      , fmtPrecision :: Maybe Int
      , fmtAdjust :: Maybe FormatAdjustment
      , fmtSign :: Maybe FormatSign
      , fmtAlternate :: Bool
      , fmtModifiers :: String
      , fmtChar :: Char
      }

data FormatAdjustment = LeftAdjust | ZeroPad

data FormatSign = SignPlus | SignSpace

vFmt :: Char -> FieldFormat -> FieldFormat

type ModifierParser = String -> FormatParse

data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

formatString :: IsChar a => [a] -> FieldFormatter
formatChar :: Char -> FieldFormatter
formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInteger :: Integer -> FieldFormatter
formatRealFloat :: RealFloat a => a -> FieldFormatter

errorBadFormat :: Char -> a
errorShortFormat, errorMissingArgument, errorBadArgument :: a
perror :: String -> a

class PrintfType t
instance (a ~ ()) => PrintfType (IO a)
instance (PrintfArg a, PrintfType r) => PrintfType (a -> r)
instance IsChar c => PrintfType [c]

class HPrintfType t
instance (a ~ ()) => HPrintfType (IO a)
instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r)

class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c
instance IsChar Char
