data Colour = red | Green
