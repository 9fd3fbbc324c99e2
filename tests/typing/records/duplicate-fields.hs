{-# LANGUAGE DuplicateRecordFields #-}
module Rule where
data A = A {size :: Int}
data B = B {size :: Bool}

-- accepted
b = B {size = True}

-- rejected: ambiguous-name
f x = size x
