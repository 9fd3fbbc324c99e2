{-# LANGUAGE DataKinds, MagicHash, OverloadedLabels #-}
module Rule where
import GHC.OverloadedLabels
instance IsLabel "size" Int where fromLabel = 1
(#) :: Int -> Int -> Int
(#) = (+)

-- accepted
total = #"size"# 2

-- rejected: missing-instance "other"
total = #"other"# 2
