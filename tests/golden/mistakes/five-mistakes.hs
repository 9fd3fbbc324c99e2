import Data.List (sort nub)

mean xs = (sum xs / fromIntegral (length xs)

describe n = case n of
  0 = "none"
  1 -> "one"
  _ -> if n = 2 then "two" else "many"

primes = [2, 3, 5,]
