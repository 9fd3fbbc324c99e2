pick xs = let default = 0 in head (xs ++ [default])
