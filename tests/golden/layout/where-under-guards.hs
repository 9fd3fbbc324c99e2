f x = case x of
  Just y
    | y > limit -> 1
    | otherwise -> 2
    where limit = 3
  Nothing -> other
  where other = 4
