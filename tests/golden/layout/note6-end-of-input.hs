f = do
  x <- case y of
    A -> do
      z
  let w = 1
  w
