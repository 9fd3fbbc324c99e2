{-# LANGUAGE NoImplicitPrelude #-}
module Control.Concurrent.QSem (QSem, newQSem, waitQSem, signalQSem) where

import Offside.Prelude (IO, Int)

data QSem

newQSem :: Int -> IO QSem
waitQSem, signalQSem :: QSem -> IO ()
