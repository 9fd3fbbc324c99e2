module Rule where

-- accepted
f :: Show a => a -> Int
f _ = 1

-- rejected: ambiguous-type "this signature is ambiguous"
f :: Show a => Int
f = 1

-- rejected: ambiguous-type
x = show (read "1")

-- accepted
inner :: (forall a. Eq a => Int) -> Int
inner _ = 1
