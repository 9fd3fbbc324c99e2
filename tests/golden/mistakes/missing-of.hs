describe n = case n
  0 -> "none"
  _ -> "some"
