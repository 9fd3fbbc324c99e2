{-# LANGUAGE TemplateHaskell, TypeFamilies #-}
module Rule where
import Data.Functor.Foldable
import Data.Functor.Foldable.TH

type Forest a = [Tree a]
data Tree a = Leaf | Node {label :: !a, children :: Forest a} | Tree a :+ Tree a
makeBaseFunctor ''Tree

-- accepted
newtype Layer = Layer (TreeF Int Layer)
total :: Tree Int -> Int
total = cata $ \layer -> case layer of
  LeafF -> 0
  NodeF {labelF = own} -> own + sum (childrenF layer)
  _ :+$ _ -> sum layer

-- rejected: type-mismatch
step :: TreeF Int Bool -> [Tree Int]
step = childrenF
