area r = let scale = 3
