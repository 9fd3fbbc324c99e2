{-# LANGUAGE Arrows, LexicalNegation, StaticPointers #-}
{-# ANN a let x = 1 in x #-}
a = static \x -> x
b = -if c then 1 else 2
d = proc x -> (| e (f -< x) \y -> g -< y |)
