mean :: [Double] -> Double
mean xs = sum xs / length xs

label :: Int -> String
label n = "number " ++ n

ask :: IO String
ask = do
  line <- getLine
  size <- length line
  line

greet :: IO ()
greet = putStrLn getLine

find :: Int -> Maybe Int
find n = n
