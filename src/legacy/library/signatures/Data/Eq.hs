{-# LANGUAGE NoImplicitPrelude #-}
module Data.Eq (Eq(..)) where

import Offside.Prelude (Eq(..))
