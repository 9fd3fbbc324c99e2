-- Every use disagrees with these, so the error is at the definition.
report :: Int -> String
report n = greeting ++ show n
  where
    greeting unused = "number "

corner :: (Int, Int)
corner = point
  where
    point = (1, 'y')

data Tree a = Leaf | Node Int Int

size :: Tree -> Int
size _ = 0

depth :: Tree -> Int
depth _ = 0

swap :: (a, b) -> (c, a)
swap (x, y) = (y, x)
