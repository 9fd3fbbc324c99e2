next (n :: Int) = n + 1
