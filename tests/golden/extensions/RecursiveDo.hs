ones = mdo
  xs <- Just (1 : xs)
  rec ys <- Just (2 : ys)
  pure xs
