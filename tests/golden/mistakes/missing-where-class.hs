class Shape a
  area :: a -> Double
