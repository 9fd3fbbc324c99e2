-- A class with no instance, for names that can still be imported but no longer used.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Removed where

class Removed
