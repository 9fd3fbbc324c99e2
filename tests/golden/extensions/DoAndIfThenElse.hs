report ok = do
  if ok
  then print 1
  else print 0
