module Rule where
data T = T

-- accepted
instance Show T

-- rejected: duplicate-instance
instance Show Bool

-- rejected: duplicate-instance
instance Show T
instance Show T
