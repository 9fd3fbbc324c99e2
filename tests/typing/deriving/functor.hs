module Rule where

-- accepted
data T a = T [a] (Int -> a) deriving Functor

-- rejected: cannot-derive "argument of a function"
data T a = T (a -> Int) deriving Functor

-- rejected: cannot-derive "a type parameter"
data T = T deriving Functor

-- accepted
type First c b = c
data T a b = First (Eq a) b => T a b
deriving instance Functor (T a)
