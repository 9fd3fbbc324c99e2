different a b = !(a == b)
