isZero n
  | n = 0 = True
  | otherwise = False
