data Never deriving (Eq)
