{-# LANGUAGE FunctionalDependencies #-}
module Rule where
class Cache k c | c -> k
type Table k c = [c]

-- accepted
instance Cache k (Table k c)

-- rejected: invalid-instance "determines"
instance Cache k [c]
