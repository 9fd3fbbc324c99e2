main :: IO ()
main = do
  let name = getLine
  putStrLn name
