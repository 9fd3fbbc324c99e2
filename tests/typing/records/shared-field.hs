module Rule where

-- accepted
data T = A {x :: Int} | B {x :: Int}

-- rejected: invalid-declaration
data T = A {x :: Int} | B {x :: Bool}
