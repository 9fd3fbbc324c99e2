-- offside: open
{-# LANGUAGE NoImplicitPrelude #-}
module GHC.Exts
  ( IsString(..), coerce, Coercible, Down(..), groupWith, sortWith, the, Constraint
  ) where

import Data.Coerce (Coercible, coerce)
import Data.Ord (Down(..))
import Data.String (IsString(..))
import Offside.Prelude (Constraint, Eq, Ord)

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
sortWith :: Ord b => (a -> b) -> [a] -> [a]
the :: Eq a => [a] -> a
