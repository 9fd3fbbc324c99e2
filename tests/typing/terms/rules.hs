module Rule where
f :: Num a => a -> a
f x = x

-- accepted
{-# RULES "f" forall x. f (f x) = f x #-}
{-# SPECIALISE f :: Int -> Int #-}

-- rejected: type-mismatch
{-# SPECIALISE f :: Int -> Bool #-}

-- rejected: not-in-scope
{-# RULES "f" forall x. f (g x) = x #-}
