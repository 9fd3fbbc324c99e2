foreign import ccall unsafe "math.h sin" sine :: Double -> Double
foreign export ccall sine :: Double -> Double
