module Rule where

-- accepted
plus x = (+) x
a = (plus (1 :: Int), plus (1 :: Double))

-- rejected: type-mismatch
plus = (+)
a = (plus (1 :: Int), plus (1 :: Double))
