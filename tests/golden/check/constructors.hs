data Point = Point Int Int

across (Point x) = x

down (Point _ y) = y

data Shape = Circle Double | Square

area (Circle r) = r
area (Square s) = s

width (Square s) = s
