{-# LANGUAGE CPP, OverloadedLists, RebindableSyntax #-}
module Rule where
import GHC.Exts
import Prelude
#define BOTH (['a' ..], ['a' .. 'z'])

-- accepted
pair :: (String, String)
pair = BOTH

-- rejected: type-mismatch
pair :: (String, [Bool])
pair = BOTH
