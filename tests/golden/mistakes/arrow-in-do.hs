main = do
  name -> getLine
  putStrLn name
