data Point = Point {x, y :: Int}
reset Point {..} = Point {x = 0, ..}
