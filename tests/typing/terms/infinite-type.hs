module Rule where

-- accepted
f x = [x]

-- rejected: infinite-type
f x = x : x
