data Colour = Red deriving (show)
