{-# LANGUAGE GADTs #-}
module Rule where
data E a where { I :: Int -> E Int }

-- accepted
f :: E a -> Bool
f (I n) = n > 0

-- rejected: ambiguous-type "a pattern that refines types"
f (I n) = n > 0
