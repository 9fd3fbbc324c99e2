module Rule where
data T = T

-- accepted
instance Eq T where _ == _ = True
instance Ord T where compare _ _ = EQ

-- rejected: missing-instance "superclass"
instance Ord T where compare _ _ = EQ
