{-# LANGUAGE TypeAbstractions #-}
module Rule where
-- From GHC 9.10.

-- accepted
f :: forall a. a -> a
f @t x = (x :: t)

-- rejected: too-many-arguments
f :: Int -> Int
f @t x = x
