main = print (sign 1)
  where
    sign n
      | n < 0 = "-"
    | otherwise = ""
