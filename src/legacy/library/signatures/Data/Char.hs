-- offside: optional isUpperCase isLowerCase
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Char
  ( Char, isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit,
    isHexDigit, isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator, isAscii, isLatin1,
    isAsciiUpper, isAsciiLower, GeneralCategory(..), generalCategory, toUpper, toLower, toTitle,
    digitToInt, intToDigit, ord, chr, showLitChar, lexLitChar, readLitChar, isUpperCase, isLowerCase
  ) where

import Data.Ix (Ix)
import Offside.Prelude (Bool, Bounded, Char, Enum, Eq, Int, Ord, Read, ReadS, Show, ShowS, String)

isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit :: Char -> Bool
isOctDigit, isHexDigit, isLetter, isMark, isNumber, isPunctuation, isSymbol :: Char -> Bool
isSeparator :: Char -> Bool

isAscii, isLatin1, isAsciiUpper, isAsciiLower :: Char -> Bool

data GeneralCategory
  = UppercaseLetter
  | LowercaseLetter
  | TitlecaseLetter
  | ModifierLetter
  | OtherLetter
  | NonSpacingMark
  | SpacingCombiningMark
  | EnclosingMark
  | DecimalNumber
  | LetterNumber
  | OtherNumber
  | ConnectorPunctuation
  | DashPunctuation
  | OpenPunctuation
  | ClosePunctuation
  | InitialQuote
  | FinalQuote
  | OtherPunctuation
  | MathSymbol
  | CurrencySymbol
  | ModifierSymbol
  | OtherSymbol
  | Space
  | LineSeparator
  | ParagraphSeparator
  | Control
  | Format
  | Surrogate
  | PrivateUse
  | NotAssigned
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

generalCategory :: Char -> GeneralCategory

toUpper, toLower, toTitle :: Char -> Char

digitToInt :: Char -> Int
intToDigit :: Int -> Char

ord :: Char -> Int
chr :: Int -> Char

showLitChar :: Char -> ShowS
lexLitChar :: ReadS String
readLitChar :: ReadS Char

isUpperCase, isLowerCase :: Char -> Bool
