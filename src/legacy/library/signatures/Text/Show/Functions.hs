{-# LANGUAGE NoImplicitPrelude #-}
module Text.Show.Functions () where

import Offside.Prelude (Show)

instance Show (a -> b)
