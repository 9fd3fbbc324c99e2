{-# LANGUAGE RankNTypes #-}
module Rule where
type Apply f a = f a
type Same a = a
type Endo a = forall f. f a -> f a

-- accepted
same :: Apply Endo a
same = id

-- rejected: partial-synonym "Endo"
same :: Apply Endo Int
same = id

-- rejected: partial-synonym "Same"
same :: Apply Same a -> a
same = id
