{-# LANGUAGE DerivingStrategies #-}
newtype Age = Age Int deriving newtype Num
