{-# LANGUAGE NoImplicitPrelude, TypeFamilies #-}
module Data.String (String, IsString(..), lines, words, unlines, unwords) where

import Offside.Prelude (Char, String, lines, unlines, unwords, words)

class IsString a where
  fromString :: String -> a
instance (a ~ Char) => IsString [a]
