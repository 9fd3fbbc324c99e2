pairs xs ys = [(x, y) | x <- xs, x > 0 | y <- ys]
