{-# LANGUAGE NoImplicitPrelude #-}
module Control.Concurrent.Chan
  ( Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan
  ) where

import Offside.Prelude (Eq, IO)

data Chan a
instance Eq (Chan a)

newChan :: IO (Chan a)
writeChan :: Chan a -> a -> IO ()
readChan :: Chan a -> IO a
dupChan :: Chan a -> IO (Chan a)

getChanContents :: Chan a -> IO [a]
writeList2Chan :: Chan a -> [a] -> IO ()
