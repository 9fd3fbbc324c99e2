pick :: (# Int | Bool #) -> (# Bool | Int #)
pick (# n | #) = (# | n #)
