class C a where
instance C Int where
f = let in 1 where
g x = case x of {}
