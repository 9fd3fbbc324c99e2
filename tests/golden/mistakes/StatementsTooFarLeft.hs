run :: IO ()
run = echo
  where echo = do
    line <- getLine
    putStrLn line
