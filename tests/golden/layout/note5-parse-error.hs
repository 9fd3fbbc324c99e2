a = let x = 1 in x
b = (case a of B -> c)
c = if do a then do b else do c
d = [case x of A -> 1, 2]
e = [y | let y = 1, y > 0]
f x | let y = x, y > 0 = y
g = let a = let b = 1 in b in a
