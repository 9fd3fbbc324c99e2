{-# LANGUAGE CApiFFI, MagicHash, UnboxedTuples, UnliftedFFITypes #-}
module Rule where
import Foreign
import Foreign.C
import GHC.Exts
newtype Count = Count CInt

-- accepted
foreign import ccall "dynamic" call :: FunPtr (Count -> IO ()) -> CInt -> IO ()
foreign import ccall "wrapper" wrap :: (CInt -> IO ()) -> IO (FunPtr (Count -> IO ()))
foreign import ccall "one" one :: Int# -> Int#

-- rejected: invalid-type "FunPtr f -> f"
foreign import ccall "dynamic" call :: FunPtr (CInt -> IO ()) -> CDouble -> IO ()

-- rejected: invalid-type "f -> IO (FunPtr f)"
foreign import ccall "wrapper" wrap :: IO CInt -> IO (FunPtr (IO ()))

-- rejected: invalid-type
foreign import ccall "two" two :: Int# -> (# Int#, Int# #)
