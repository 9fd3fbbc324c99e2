module Rule where
f :: Int -> forall a. a -> a
f _ x = x
g :: (forall a. Int -> a -> a) -> ()
g _ = ()

-- accepted
x = g (\n -> f n)

-- rejected: type-mismatch
x = g f
