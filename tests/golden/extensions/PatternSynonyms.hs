pattern Pair :: a -> b -> (a, b)
pattern Pair a b = (a, b)
pattern First {first} <- first : _ where
  First x = [x]
