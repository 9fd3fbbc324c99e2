main :: IO ()
main = do
  a = 1
  b = 2
  print (a + b)
