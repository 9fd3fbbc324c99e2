small (1; 2) = True
small n = case n of
  3; 4 -> True
  _ -> False
