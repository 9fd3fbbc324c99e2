-- A block must be indented further than the one around it, or it is empty.
f x = y where
g = h where
  h = i where
  i = 1
