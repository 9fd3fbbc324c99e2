{-# LANGUAGE ExplicitForAll, ExplicitNamespaces #-}
size :: forall a -> Int
size (type a) = 1
total = size (type Int) + size (Int -> Bool)
