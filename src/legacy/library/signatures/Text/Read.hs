{-# LANGUAGE NoImplicitPrelude #-}
module Text.Read
  ( module Text.ParserCombinators.ReadPrec, Read(..), ReadS, reads, read, readParen, lex,
    Lexeme(..), lexP, parens, readListDefault, readListPrecDefault, readEither, readMaybe
  ) where

import Offside.Prelude (Either, Maybe, Read(..), ReadS, String, lex, read, readParen, reads)
import Text.ParserCombinators.ReadPrec
import Text.Read.Lex (Lexeme(..))

lexP :: ReadPrec Lexeme
parens :: ReadPrec a -> ReadPrec a
readListDefault :: Read a => ReadS [a]
readListPrecDefault :: Read a => ReadPrec [a]
readEither :: Read a => String -> Either String a
readMaybe :: Read a => String -> Maybe a
