{-# LANGUAGE NoFieldSelectors #-}
module Rule where
data A = A {size :: Int}

-- accepted
size = 'c'
f (A n) = (n, size)

-- rejected: not-in-scope
f a = size a
