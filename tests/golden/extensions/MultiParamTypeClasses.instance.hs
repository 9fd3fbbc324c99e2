import Data.Array.Base (IArray, UArray)
data T = T
instance IArray UArray T
