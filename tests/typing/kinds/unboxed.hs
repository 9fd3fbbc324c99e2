{-# LANGUAGE MagicHash, UnboxedTuples #-}
module Rule where
import GHC.Exts

-- accepted
add :: Int -> (# Int#, Double# #)
add (I# n) = (# n +# 1#, 2.0## #)

-- rejected: kind-mismatch
xs :: [Int#]
xs = []

-- rejected: invalid-declaration "at the top level"
one :: Int#
one = 1#
