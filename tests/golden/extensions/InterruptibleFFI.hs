foreign import ccall interruptible "sleep" pause :: Int -> IO Int
