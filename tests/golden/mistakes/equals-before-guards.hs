sign n =
  | n < 0 = "-"
  | otherwise = ""
