module Rule where

-- accepted
x = (read @Int "1", Nothing @Bool)

-- rejected: kind-mismatch
x = Nothing @Maybe

-- rejected: too-many-arguments "takes no type argument"
same x = x
y = same @Int
