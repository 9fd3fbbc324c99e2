join (#) x y = x# y
