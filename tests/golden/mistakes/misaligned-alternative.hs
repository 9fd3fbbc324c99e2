describe n = case n of
    0 -> "none"
   1 -> "one"
    _ -> "many"
