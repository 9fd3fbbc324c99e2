main = do
   putStrLn "Name?"
  name <- getLine
  putStrLn name
