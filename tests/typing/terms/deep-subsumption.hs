{-# LANGUAGE DeepSubsumption #-}
module Rule where
f :: Int -> forall a. a -> a
f _ x = x

-- accepted
g :: forall a. Int -> a -> a
g = f

-- rejected: type-mismatch
g :: forall a b. Int -> a -> b
g = f
