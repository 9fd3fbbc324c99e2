{-# LANGUAGE NoImplicitPrelude #-}
module System.Timeout (Timeout, timeout) where

import Offside.Exception (Exception)
import Offside.Prelude (Eq, IO, Int, Maybe, Show)

data Timeout
instance Eq Timeout
instance Show Timeout
instance Exception Timeout

timeout :: Int -> IO a -> IO (Maybe a)
