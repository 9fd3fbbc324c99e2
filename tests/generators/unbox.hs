{-# LANGUAGE TemplateHaskell, TypeFamilies #-}
module Rule where
import Data.Vector.Unboxed (Unbox, Vector, singleton)
import Data.Vector.Unboxed.Deriving

data Point a = Point a Int

-- accepted
derivingUnbox "Point" [t| forall a. Unbox a => Point a -> (a, Int) |] [| \(Point a b) -> (a, b) |] [| uncurry Point |]
one :: Vector (Char, Int)
one = case singleton (Point 'a' 1) of V_Point inner -> inner

-- rejected: type-mismatch
derivingUnbox "Point" [t| Point Char -> (Char, Int) |] [| \(Point a _) -> (a, a) |] [| uncurry Point |]

-- rejected: missing-instance "Unbox"
derivingUnbox "Point" [t| forall a. Point a -> (a, Int) |] [| \(Point a b) -> (a, b) |] [| uncurry Point |]
