{-# LANGUAGE TemplateHaskell, TypeFamilies, DataKinds, GADTs #-}
module Rule where
import Generics.SOP
import Generics.SOP.TH

data Tree a = Leaf | Node a [Tree a]
deriveGeneric ''Tree

-- accepted
sums :: Tree a -> SOP I '[ '[], '[a, [Tree a]]]
sums = from
title = datatypeName (datatypeInfo (Proxy @(Tree ())))

-- rejected: type-mismatch
sums :: Tree a -> SOP I '[ '[], '[a]]
sums = from
