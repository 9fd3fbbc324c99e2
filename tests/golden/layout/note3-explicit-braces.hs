f = let { a = 1
; b = do x
         y } in a
r = R { field = do x
                   y }
g = case x of { A -> 1;
B -> 2 }
