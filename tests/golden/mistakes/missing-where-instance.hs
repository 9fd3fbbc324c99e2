data Dot = Dot
instance Show Dot
  show _ = "."
