{-# LANGUAGE Haskell2010 #-}
module Rule where

-- accepted
addOne xs = [x + 1 | x <- xs]

-- rejected: missing-instance
addOne xs = 1 + [x | x <- xs]
