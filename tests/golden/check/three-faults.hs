x = let y = "34" + 3 in "x" foo
