{-# LANGUAGE NoImplicitPrelude #-}
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice,
    readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Offside.Prelude (Char, Int, ReadPrec, ReadS, String)
import Text.ParserCombinators.ReadP (ReadP)

type Prec = Int

minPrec :: Prec

lift :: ReadP a -> ReadPrec a
prec :: Prec -> ReadPrec a -> ReadPrec a
step, reset :: ReadPrec a -> ReadPrec a

get :: ReadPrec Char
look :: ReadPrec String
(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
pfail :: ReadPrec a
choice :: [ReadPrec a] -> ReadPrec a

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
