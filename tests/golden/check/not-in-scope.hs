module Names where

import Data.Char (toUpper)
import qualified Data.Set as Set

shout text = map toLower text

total = lenght [1, 2, 3]

ordered = sort [3, 1, 2]

table = Map.empty

one = singleton 'a'

data Box = Box a

size :: Just Int
size = Int

area width height = width * depth

Twice x = x
