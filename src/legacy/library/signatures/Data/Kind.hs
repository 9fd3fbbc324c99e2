{-# LANGUAGE NoImplicitPrelude #-}
module Data.Kind (Type, Constraint, FUN) where

import Offside.Prelude (Constraint, Type)

type FUN (m :: k) = (->)
