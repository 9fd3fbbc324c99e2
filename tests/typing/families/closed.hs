{-# LANGUAGE TypeFamilies #-}
module Rule where
type family F a where { F Int = Bool; F a = Char }

-- accepted
x :: (F Int, F Bool)
x = (True, 'c')

-- rejected: type-mismatch "until it is known whether"
f :: a -> F a
f _ = 'c'
