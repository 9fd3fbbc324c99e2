module Rule where
data Pair a b = Pair a b

-- accepted
p :: Pair Int Bool
p = Pair 1 True

-- rejected: kind-mismatch "needs 1 more type argument"
p :: Pair Int
p = undefined

-- rejected: kind-mismatch "takes 2 arguments"
p :: Pair Int Int Int
p = undefined
