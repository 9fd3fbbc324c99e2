scaled = map (\x -> y where y = 2 * x) [1, 2]
