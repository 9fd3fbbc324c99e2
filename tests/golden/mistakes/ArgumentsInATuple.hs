add :: Int -> Int -> Int
add a b = a + b

three :: Int
three = add(1, 2)
