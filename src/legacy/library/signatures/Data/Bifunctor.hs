-- offside: more-superclasses Bifunctor
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Bifunctor (Bifunctor(..)) where

import Offside.Prelude (Either)

class Bifunctor p where
  bimap :: (a -> b) -> (c -> d) -> p a c -> p b d
  first :: (a -> b) -> p a c -> p b c
  second :: (b -> c) -> p a b -> p a c
instance Bifunctor Either
instance Bifunctor (,)
instance Bifunctor ((,,) a)
instance Bifunctor ((,,,) a b)
instance Bifunctor ((,,,,) a b c)
instance Bifunctor ((,,,,,) a b c d)
instance Bifunctor ((,,,,,,) a b c d e)
