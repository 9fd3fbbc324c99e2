-- offside: open
{-# LANGUAGE NoImplicitPrelude #-}
module Unsafe.Coerce (unsafeCoerce) where

unsafeCoerce :: a -> b
