data Point = Point { x :: Int, y :: Int
