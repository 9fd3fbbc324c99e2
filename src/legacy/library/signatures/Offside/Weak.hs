-- Weak pointers, which references and threads mention.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Weak where

data Weak v
