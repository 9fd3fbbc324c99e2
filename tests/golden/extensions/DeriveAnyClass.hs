{-# LANGUAGE DerivingStrategies #-}
class Marked a
data T = T deriving anyclass Marked
