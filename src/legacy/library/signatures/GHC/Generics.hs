-- offside: open
-- offside: any-instance Generic Generic1
{-# LANGUAGE NoImplicitPrelude #-}
module GHC.Generics (Generic, Generic1) where

import Offside.Prelude (Type)

class Generic a

class Generic1 (f :: k -> Type)
