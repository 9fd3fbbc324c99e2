{-# LANGUAGE NoImplicitPrelude #-}
module Foreign.Marshal.Utils
  ( with, new, fromBool, toBool, maybeNew, maybeWith, maybePeek, withMany, copyBytes, moveBytes,
    fillBytes
  ) where

import Data.Word (Word8)
import Foreign.Storable (Storable)
import Offside.Prelude (Bool, Eq, IO, Int, Maybe, Num)
import Offside.Ptr (Ptr)

with :: Storable a => a -> (Ptr a -> IO b) -> IO b
new :: Storable a => a -> IO (Ptr a)

fromBool :: Num a => Bool -> a
toBool :: (Eq a, Num a) => a -> Bool

maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)

withMany :: (a -> (b -> res) -> res) -> [a] -> ([b] -> res) -> res

copyBytes, moveBytes :: Ptr a -> Ptr a -> Int -> IO ()

fillBytes :: Ptr a -> Word8 -> Int -> IO ()
