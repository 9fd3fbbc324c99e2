first x:xs = x
