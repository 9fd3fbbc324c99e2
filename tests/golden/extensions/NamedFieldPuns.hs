data Point = Point {x :: Int}
copy Point {x} = Point {x}
