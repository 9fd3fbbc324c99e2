module Rule where

-- accepted
default (Int, Float)
x = show (1 + 2.5)

-- rejected: missing-instance
default (Bool)

-- rejected: ambiguous-type
default ()
x = show 1
