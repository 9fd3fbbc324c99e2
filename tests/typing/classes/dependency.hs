{-# LANGUAGE FunctionalDependencies #-}
module Rule where
class Has c e | c -> e where get :: c -> e
instance Has [a] a where get = head

-- accepted
x = show (get "a")

-- rejected: type-mismatch
x :: Bool
x = get "a"

-- rejected: invalid-instance "break a functional dependency"
instance Has [Int] Bool

-- rejected: invalid-instance "nothing determines"
instance Has (Maybe a) b
