module Rule where
class C a where c :: a

-- accepted
instance C a => C [a]

-- rejected: extension-required "UndecidableInstances"
instance C [a] => C (Maybe a)
