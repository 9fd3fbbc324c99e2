{-# LANGUAGE NoImplicitPrelude #-}
module Text.Show (ShowS, Show(..), shows, showChar, showString, showParen, showListWith) where

import Offside.Prelude (Show(..), ShowS, showChar, showParen, showString, shows)

showListWith :: (a -> ShowS) -> [a] -> ShowS
