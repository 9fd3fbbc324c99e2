{-# LANGUAGE TypeFamilies #-}
module Rule where
type family F a
type family G a

-- accepted
type instance F (Maybe a) = G a

-- rejected: invalid-instance "type family"
type instance F (G a) = Int
