main = do
  # greet the user
  putStrLn "hello"
