a = \x _ -> if x then - 1 else let y = x in y :: Int
b = ((+ 1), (`div` 2), (1 -), (,) 1, ())
c = ([1, 3 ..], [x | x <- xs, odd x], r { x = 1 })
