-- offside: any-instance Coercible
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Coerce (coerce, Coercible) where

coerce :: Coercible a b => a -> b

class Coercible (a :: k) (b :: k)
