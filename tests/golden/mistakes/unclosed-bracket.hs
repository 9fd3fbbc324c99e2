mean xs = (sum xs / fromIntegral (length xs)
