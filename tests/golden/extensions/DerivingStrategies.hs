data T = T deriving stock Eq deriving (Ord)
