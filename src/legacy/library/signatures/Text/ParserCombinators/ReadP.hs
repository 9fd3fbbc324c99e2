{-# LANGUAGE NoImplicitPrelude #-}
module Text.ParserCombinators.ReadP
  ( ReadP, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1,
    skipSpaces, choice, count, between, option, optional, many, many1, skipMany, skipMany1, sepBy,
    sepBy1, endBy, endBy1, chainr, chainl, chainl1, chainr1, manyTill, ReadS, readP_to_S, readS_to_P
  ) where

import Offside.Alternative (Alternative, MonadPlus)
import Offside.Prelude (Applicative, Bool, Char, Functor, Int, Monad, MonadFail, ReadS, String)

infixr 5 +++, <++

data ReadP a
instance Functor ReadP
instance Applicative ReadP
instance Monad ReadP
instance MonadFail ReadP
instance Alternative ReadP
instance MonadPlus ReadP

get :: ReadP Char
look :: ReadP String
(+++), (<++) :: ReadP a -> ReadP a -> ReadP a
gather :: ReadP a -> ReadP (String, a)

pfail :: ReadP a
eof :: ReadP ()
satisfy :: (Char -> Bool) -> ReadP Char
char :: Char -> ReadP Char
string :: String -> ReadP String
munch, munch1 :: (Char -> Bool) -> ReadP String
skipSpaces :: ReadP ()
choice :: [ReadP a] -> ReadP a
count :: Int -> ReadP a -> ReadP [a]
between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
option :: a -> ReadP a -> ReadP a
optional :: ReadP a -> ReadP ()
many, many1 :: ReadP a -> ReadP [a]
skipMany, skipMany1 :: ReadP a -> ReadP ()
sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl1, chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
manyTill :: ReadP a -> ReadP end -> ReadP [a]

readP_to_S :: ReadP a -> ReadS a
readS_to_P :: ReadS a -> ReadP a
