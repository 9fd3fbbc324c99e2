describe n = case n of
  0 -> "none"
  n | n > 9 "many"
  _ -> "some"
