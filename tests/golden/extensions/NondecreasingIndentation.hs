run = do
  print 1
  id $ do
  print 2
