data Point = Point {x :: Int}
