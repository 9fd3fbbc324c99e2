{-# LANGUAGE RecordWildCards, PatternSynonyms, TypeFamilies, PartialTypeSignatures #-}
module Names (total, total, Label (..), age, greet, pick, pattern Yes, F, loose, wide) where

import Data.Char (isDigit, toUpper)
import Data.List (sort)
import Data.Maybe hiding (unwrap)
import Data.Version (versionTags)

type Label = String

data Person = Person {age :: Int}

type family F a where F a = Int

pattern Yes = True

total xs = sum (catMaybes xs) + let spare = 1 :: Int in 0

greet :: Person -> Person -> Char
greet Person {..} Person {age = _, ..} = toUpper 'a'

pick :: forall a b. a -> a -> a
pick id other = let Just _ = Just id in id

loose :: _ -> Bool
loose = not

wide :: (Eq a, Show a) => a -> Bool
wide x = x == x

tags :: [String]
tags = versionTags undefined
