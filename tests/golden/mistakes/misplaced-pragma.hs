module Shapes where
{-# LANGUAGE LambdaCase #-}
sides = 4
