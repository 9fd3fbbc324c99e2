{-# LANGUAGE ViewPatterns #-}
-- From GHC 9.10.
module Rule where

-- accepted
named :: a -> Show a => String
named (show -> text) = text

-- rejected: missing-instance "Show a"
named :: a -> Eq a => String
named (show -> text) = text
