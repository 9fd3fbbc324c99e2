{-# LANGUAGE NoImplicitPrelude #-}
module Data.Version (Version(..), showVersion, parseVersion, makeVersion) where

import Offside.Prelude (Eq, Int, Ord, Read, Show, String)
import Text.ParserCombinators.ReadP (ReadP)

data Version = Version {versionBranch :: [Int], versionTags :: [String]}
instance Eq Version
instance Ord Version
instance Show Version
instance Read Version

showVersion :: Version -> String
parseVersion :: ReadP Version

makeVersion :: [Int] -> Version
