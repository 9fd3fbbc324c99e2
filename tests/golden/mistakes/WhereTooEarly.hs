price :: Int -> Int
price n
  | n > 3 = bulk
    where bulk = 2
  | otherwise = 3
