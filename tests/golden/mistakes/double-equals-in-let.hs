area r = let scale == 3 in scale * r
