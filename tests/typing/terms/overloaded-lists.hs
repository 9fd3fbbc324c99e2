{-# LANGUAGE OverloadedLists #-}
module Rule where
import Data.Set (Set)

-- accepted
s :: Set Int
s = [1, 2]

-- rejected: type-mismatch
s :: Set Int
s = ['a']
