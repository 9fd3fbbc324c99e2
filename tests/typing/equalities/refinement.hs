{-# LANGUAGE GADTs #-}
module Rule where
data E a where { I :: Int -> E Int; B :: Bool -> E Bool }

-- accepted
eval :: E a -> a
eval (I n) = n + 1
eval (B b) = not b

-- rejected: type-mismatch
eval :: E a -> a
eval (I n) = True
eval (B b) = b
