module Rule where
both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)

-- accepted
x = both id

-- rejected: type-mismatch
x = both not
