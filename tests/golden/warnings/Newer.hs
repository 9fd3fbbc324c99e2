{-# LANGUAGE TypeFamilies #-}
module Newer (Tag, first, run, type (Newer.*)) where

import Data.Typeable (Typeable)

data Tag deriving Typeable

type family (*) a b

first :: [a] -> a
first = head

run :: IO ()
run = do
  getLine
  pure ()
