{-# LANGUAGE AllowAmbiguousTypes #-}
module Rule where
class Sized a where size :: Int
instance Sized Bool where size = 1

-- accepted
n = size @Bool

-- rejected: ambiguous-type
n = size
