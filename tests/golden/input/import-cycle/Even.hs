module Even where

import Odd
