module Defaulting where

import Data.Map (fromList, (!))

whole = 2 ^ 10

fraction = fromIntegral (length []) / 2

shown = show (truncate 2.5)

-- The monomorphism restriction lets a later use decide.
limit = 10

prefix = take limit "abc"

table = fromList [(1, 2)]

entry = table ! (3 :: Int) + 0.5

local = let n = 1 in (n + length "", n)
