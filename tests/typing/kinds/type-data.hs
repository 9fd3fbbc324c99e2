{-# LANGUAGE TypeData #-}
module Rule where
type data Colour = Red | Green
data Light (c :: Colour) = Light

-- accepted
stop :: Light Red
stop = Light

-- rejected: not-in-scope
stop = Red
