{-# LANGUAGE NoImplicitPrelude #-}
module Data.STRef.Strict (STRef, modifySTRef, modifySTRef', newSTRef, readSTRef, writeSTRef) where

import Data.STRef (STRef, modifySTRef, modifySTRef', newSTRef, readSTRef, writeSTRef)
