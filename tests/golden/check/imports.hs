module Imports (Map.filter, Set.filter, missing, module Data.Bits) where

import Data.List (sorted)
import qualified Data.Map as Map
import Data.Maybe (Just, Maybe (None))
import qualified Data.Set as Set

lookup = 'a'

found = lookup
