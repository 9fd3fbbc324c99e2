scale = map (* 2 + 1) [1, 2]
