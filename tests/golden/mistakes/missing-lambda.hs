doubled = map (x y -> 2 * x) [1, 2]
