module Rule where
type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s
type Query r = forall a. a -> r

-- accepted
f :: Lens s a -> Query (Query Int) -> ()
f _ _ = ()

-- rejected: extension-required "ImpredicativeTypes"
lenses :: [Lens s a]
lenses = []
