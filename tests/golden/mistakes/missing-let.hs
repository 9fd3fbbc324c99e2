main = do
  name = "world"
  putStrLn name
