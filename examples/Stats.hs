-- | A sample with three mistakes. `offside check examples/Stats.hs` finds them all.
module Stats (mean, median, describe) where

import Data.List (sort)

mean :: [Double] -> Double
mean xs = (sum xs / fromIntegral (length xs)

median :: [Double] -> Double
median xs = sorted xs !! (length xs `div` 2)

describe :: [Double] -> String
describe xs = if null xs then "empty" else median xs
