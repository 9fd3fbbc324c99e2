module A where

import Data.Lsit
import Data.Map
