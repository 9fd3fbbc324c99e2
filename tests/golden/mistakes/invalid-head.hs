data Box Int = Box Int
