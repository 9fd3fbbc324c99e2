total = sum (map (+ 1) (filter even [1, 2]
