f, g :: Int
f 0 = 1
f n | n > 0, Just m <- h n = m
x : xs +++ ys = x
(a `op` b) c = c
(p, q) = r
h all@(Just ~(_, -1)) R { x = [c] } = c
