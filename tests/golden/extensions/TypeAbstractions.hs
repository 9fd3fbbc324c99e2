{-# LANGUAGE ExplicitForAll #-}
same :: forall a. a -> a
same @t x = x
