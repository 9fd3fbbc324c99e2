swap (# a, b #) = (b, a)
