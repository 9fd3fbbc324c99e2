main = do
  a
  b
  `catch` handler
  where
  handler = c
