{-# LANGUAGE OverloadedLabels, DataKinds #-}
module Rule where
import GHC.OverloadedLabels
instance IsLabel "one" Int where fromLabel = 1

-- accepted
n = #one :: Int

-- rejected: missing-instance
n = #two :: Int
