putStrLn "hello"
