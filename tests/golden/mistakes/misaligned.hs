main = do
  name <- getLine
   let greeting = "hello " ++ name
  putStrLn greeting
