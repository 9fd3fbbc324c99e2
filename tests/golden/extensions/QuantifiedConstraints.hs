{-# LANGUAGE ExplicitForAll #-}
same :: (forall a. Eq (f a)) => f Int -> Bool
same x = x == x
