import Foreign.C.Types
foreign import capi "math.h value M_PI" circle :: Double
data {-# CTYPE "stdio.h" "FILE" #-} File
