-- offside: optional applyWhen
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Function (id, const, (.), flip, ($), (&), fix, on, applyWhen) where

import Offside.Prelude (Bool, ($), (.), const, flip, id)

infixl 1 &
infixl 0 `on`

(&) :: a -> (a -> b) -> b
fix :: (a -> a) -> a
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c

applyWhen :: Bool -> (a -> a) -> a -> a
