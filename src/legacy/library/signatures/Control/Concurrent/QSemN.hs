{-# LANGUAGE NoImplicitPrelude #-}
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Offside.Prelude (IO, Int)

data QSemN

newQSemN :: Int -> IO QSemN
waitQSemN, signalQSemN :: QSemN -> Int -> IO ()
