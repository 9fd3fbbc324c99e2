main = do
  putStrLn "hello"
  let answer = 42
