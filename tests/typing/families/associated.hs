{-# LANGUAGE TypeFamilies #-}
module Rule where
class Box f where { type Key f; type Key f = Int; key :: f -> Key f }

-- accepted
instance Box Bool where key _ = 0
instance Box Char where { type Key Char = String; key c = [c] }

-- rejected: invalid-instance "the instance around it"
instance Box Char where { type Key Bool = String }

-- rejected: invalid-instance "belongs to the class"
type instance Key Char = Int
