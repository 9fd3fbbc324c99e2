main = do
putStrLn "hello"
