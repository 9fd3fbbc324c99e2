module Rule where

-- accepted
data T a = T a [a] deriving (Eq, Ord, Show)
x = T 'a' "b" < T 'c' ""

-- rejected: missing-instance
data T f = T (f Int) deriving Eq

-- rejected: missing-instance "for a field"
data T = T (Int -> Int) deriving Show
