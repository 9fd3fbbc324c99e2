{-# LANGUAGE GADTs #-}
module Rule where
data S = forall a. S a
data Shown a where Shown :: Show a => a -> Shown a
data Tag a where Number :: Int -> Tag Int
data Phantom = forall a. Phantom Int

-- accepted
f (S _) = ()

-- accepted
f :: Shown a -> a
f ~(Shown a) = a
g :: Tag a -> Int
g ~(Number n) = n
h ~(Phantom n) = n + 1
i :: IO (Tag a) -> IO Int
i action = do { ~(Number n) <- action; pure n }

-- rejected: invalid-pattern
f ~(S a) = ()

-- rejected: missing-instance
f :: Shown a -> String
f ~(Shown a) = show a

-- rejected: type-mismatch
f :: Tag a -> a
f ~(Number n) = n
