same :: forall a. a -> a
same x = x
