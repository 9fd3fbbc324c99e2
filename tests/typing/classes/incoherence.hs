module Rule where
class Name a where name :: a -> String
instance Name [a] where name _ = "list"
f :: [a] -> String
f = name

-- accepted
instance {-# INCOHERENT #-} Name [Char] where name = id

-- rejected: overlapping-instances
instance {-# OVERLAPS #-} Name [Char] where name = id
