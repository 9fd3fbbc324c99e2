class C a
data T a = T a

instance forall a. (Eq a) => (C [a])
instance (forall a. C (Maybe a))
instance Eq a => Show a => C (T a)
instance C (forall a. a -> a)
deriving instance forall a. forall b. Eq (T (a, b))
