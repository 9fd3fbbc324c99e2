{-# LANGUAGE Haskell2010 #-}
module Rule where
data Tag a = Tag

-- accepted
t :: Tag Int
t = Tag

-- rejected: kind-mismatch
t :: Tag Maybe
t = Tag
