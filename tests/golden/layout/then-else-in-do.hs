main = do
  if ready
  then go
  else wait
  done
