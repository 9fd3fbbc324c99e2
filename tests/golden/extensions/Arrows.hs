import Control.Arrow
twice f = proc x -> do
  y <- f -< x
  if y then f -<< y else (| (<+>) (y >- f) (returnA -< x) |)
