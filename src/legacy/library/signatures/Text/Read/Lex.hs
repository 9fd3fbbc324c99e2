-- offside: optional readBinP
{-# LANGUAGE NoImplicitPrelude #-}
module Text.Read.Lex
  ( Lexeme(..), Number, numberToInteger, numberToFixed, numberToRational, numberToRangedRational,
    lex, expect, hsLex, lexChar, readIntP, readOctP, readDecP, readHexP, isSymbolChar, readBinP
  ) where

import Offside.Prelude (Bool, Char, Eq, Int, Integer, Maybe, Num, Rational, Read, Show, String)
import Text.ParserCombinators.ReadP (ReadP)

data Lexeme
  = Char Char
  | String String
  | Punc String
  | Ident String
  | Symbol String
  | Number Number
  | EOF
instance Eq Lexeme
instance Show Lexeme
instance Read Lexeme

data Number
instance Eq Number
instance Show Number

numberToInteger :: Number -> Maybe Integer
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToRational :: Number -> Rational
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
lex :: ReadP Lexeme
expect :: Lexeme -> ReadP ()
hsLex :: ReadP String
lexChar :: ReadP Char
readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
isSymbolChar :: Char -> Bool

readBinP :: (Eq a, Num a) => ReadP a
