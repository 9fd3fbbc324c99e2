area r = scale * square
  where
    scale = 3
     square = r * r
