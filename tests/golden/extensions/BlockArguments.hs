each xs = mapM_ do print
  do xs
apply f = f \x -> x
