module Rule where
class Name a where name :: a -> String
instance Name [a] where name _ = "list"

-- accepted
instance {-# OVERLAPPING #-} Name [Char] where name = id
x = name "a"

-- rejected: overlapping-instances
instance Name [Char] where name = id
x = name "a"

-- rejected: overlapping-instances "depends on a type variable"
instance {-# OVERLAPPING #-} Name [Char] where name = id
f :: [a] -> String
f = name
