average :: [Double] -> Double
average xs = sum xs / length xs
