data T = T
instance Show T where
  show :: T -> String
  show _ = "T"
