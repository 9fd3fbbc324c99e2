-- offside: optional showBin readBin
{-# LANGUAGE NoImplicitPrelude #-}
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct, showEFloat, showFFloat, showGFloat,
    showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits, readSigned, readInt,
    readDec, readOct, readHex, readFloat, lexDigits, fromRat, Floating(..), showBin, readBin
  ) where

import Offside.Prelude (Bool, Char, Eq, Floating(..), Int, Integer, Integral, Maybe, Num, Rational,
  ReadS, Real, RealFloat, RealFrac, ShowS, String)

showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showIntAtBase :: Integral a => a -> (Int -> Char) -> a -> ShowS
showInt, showHex, showOct :: Integral a => a -> ShowS
showEFloat, showFFloat, showGFloat, showFFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFloat, showHFloat :: RealFloat a => a -> ShowS
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)

readSigned :: Real a => ReadS a -> ReadS a
readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readDec, readOct, readHex :: (Eq a, Num a) => ReadS a
readFloat :: RealFrac a => ReadS a
lexDigits :: ReadS String

fromRat :: RealFloat a => Rational -> a

showBin :: Integral a => a -> ShowS
readBin :: (Eq a, Num a) => ReadS a
