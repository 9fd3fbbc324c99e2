{-# LANGUAGE DataKinds, GADTs #-}
module Rule where
data N = Z | S N
data V n a where { Nil :: V 'Z a; Cons :: a -> V n a -> V ('S n) a }

-- accepted
one :: V ('S 'Z) Char
one = Cons 'a' Nil

-- rejected: kind-mismatch
one :: V Int Char
one = undefined
