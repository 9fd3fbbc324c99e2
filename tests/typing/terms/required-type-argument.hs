{-# LANGUAGE RequiredTypeArguments #-}
module Rule where
-- From GHC 9.10.
same :: forall a -> a -> a
same t x = x

-- accepted
x = same Int 1

-- rejected: type-mismatch
x = same Int 'c'
