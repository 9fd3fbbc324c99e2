-- The superclass of Exception, apart from the rest of Data.Typeable.
-- offside: any-instance Typeable
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Typeable where

class Typeable (a :: k)
