module A where

import B

size :: Integer
size = 1
