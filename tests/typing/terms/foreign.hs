module Rule where
import Foreign.C.Types

-- accepted
foreign import ccall "sin" sine :: CDouble -> CDouble

-- rejected: invalid-type "cannot pass"
foreign import ccall "strlen" size :: String -> IO CInt

-- rejected: invalid-type "cannot pass"
data Int8 = Int8
foreign import ccall "abs" size :: Int8 -> CInt
