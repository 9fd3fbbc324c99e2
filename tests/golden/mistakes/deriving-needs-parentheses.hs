data Colour = Red | Green deriving Show, Eq
