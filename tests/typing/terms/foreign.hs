module Rule where
import Foreign.C.Types

-- accepted
foreign import ccall "sin" sine :: CDouble -> CDouble

-- rejected: invalid-type "cannot pass"
foreign import ccall "strlen" size :: String -> IO CInt
