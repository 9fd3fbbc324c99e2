module Rule where
data Tree a = Leaf | Node (Tree a) a

-- accepted
instance Eq a => Eq (Tree a) where
  {-# SPECIALISE instance Eq (Tree Int) #-}
  {-# SPECIALISE instance Eq b => Eq (Tree [b]) #-}
  _ == _ = True

-- rejected: kind-mismatch
instance Eq a => Eq (Tree a) where
  {-# SPECIALISE instance Tree Int #-}
  _ == _ = True

-- rejected: not-in-scope "Itn"
instance Eq a => Eq (Tree a) where
  {-# SPECIALISE instance Eq (Tree Itn) #-}
  _ == _ = True
