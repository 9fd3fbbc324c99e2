area r = scale * square
  where scale = 3
  where square = r * r
