{-# LANGUAGE ImpredicativeTypes #-}
-- From GHC 9.10.
module Rule where
pair :: (forall a. a -> a, Int)
pair = (id, 1)
action :: IO (forall a. a -> a)
action = undefined

-- accepted
f = let (same, _) = pair in (same 'a', same True)
g = do { same <- action; pure (same 'a', same True) }

-- rejected: type-mismatch
f = let (same, n) = pair in same n :: Bool
