{-# LANGUAGE NoImplicitPrelude #-}
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Control.Monad.ST (ST)
import Offside.Prelude (Eq)

data STRef s a
instance Eq (STRef s a)

newSTRef :: a -> ST s (STRef s a)
readSTRef :: STRef s a -> ST s a
writeSTRef :: STRef s a -> a -> ST s ()
modifySTRef, modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
