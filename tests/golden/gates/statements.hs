{-# LANGUAGE RecursiveDo #-}
ones = [x | rec {x <- [1]}]
