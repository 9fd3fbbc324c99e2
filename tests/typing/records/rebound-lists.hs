{-# LANGUAGE OverloadedLists, RebindableSyntax #-}
module Rule where
import Prelude
newtype Bag a = Bag [a]
fromListN :: Int -> [a] -> Bag a
fromListN _ = Bag
fromList :: [a] -> Bag a
fromList = Bag
toList :: Bag a -> [a]
toList (Bag items) = items

-- accepted
a, b, c :: Bag Char
a = ['a', 'b']
b = ['a' .. 'z']
c = []
f :: Bag Char -> Char
f [x] = x

-- rejected: type-mismatch
a :: Maybe Char
a = ['a']
