module Rule where

-- accepted
size :: Int
size = one where
  one :: Num a => a
  !one = 1

-- rejected: type-mismatch
size :: Int
size = length letters where
  letters :: [a]
  !letters = "abc"
