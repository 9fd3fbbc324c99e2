{-# LANGUAGE TypeFamilies #-}
module Rule where
type family F a b
type instance F a Int = [a]

-- accepted
type instance F Int b = [b]

-- rejected: invalid-instance "overlap, and disagree"
type instance F Int b = b
