describe n = case n of
  0 "none"
  _ -> "some"
