{-# LANGUAGE NoImplicitPrelude #-}
module Control.Monad.ST.Strict (RealWorld, ST, fixST, runST, stToIO) where

import Control.Monad.ST (RealWorld, ST, fixST, runST, stToIO)
