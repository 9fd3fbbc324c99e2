-- offside: open
-- offside: any-instance Data
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Data (Data, Proxy(..), TypeRep, Typeable, cast, gcast, typeOf, typeRep) where

import Data.Proxy (Proxy(..))
import Data.Typeable (TypeRep, cast, gcast, typeOf, typeRep)
import Offside.Typeable (Typeable)

class Typeable a => Data a
