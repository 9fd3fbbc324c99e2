class Eq a -> Shape a where
  area :: a -> Double
