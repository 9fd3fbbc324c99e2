-- The one type of Data.Semigroup that Data.Map mentions.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Arg where

import Data.Bifoldable (Bifoldable)
import Data.Bifunctor (Bifunctor)
import Offside.Prelude (Eq, Foldable, Functor, Ord, Read, Show, Traversable)

data Arg a b = Arg a b deriving (Show, Read)
instance Eq a => Eq (Arg a b)
instance Ord a => Ord (Arg a b)
instance Functor (Arg a)
instance Foldable (Arg a)
instance Traversable (Arg a)
instance Bifoldable Arg
instance Bifunctor Arg
