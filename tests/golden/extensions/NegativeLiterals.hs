f = -1 `mod` 3
