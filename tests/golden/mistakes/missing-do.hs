main =
  name <- getLine
  putStrLn name
