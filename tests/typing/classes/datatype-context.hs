{-# LANGUAGE Haskell98 #-}
module Rule where
data Eq a => Set a = Set [a] deriving Show

-- accepted
size :: Eq a => Set a -> Int
size (Set xs) = length xs

-- rejected: missing-instance
size :: Set a -> Int
size (Set xs) = length xs
