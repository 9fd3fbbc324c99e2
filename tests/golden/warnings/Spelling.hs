{-# LANGUAGE Haskell2010, TypeFamilies, RecordPuns #-}
{-# OPTIONS_GHC -Wno-orphan -Wno-unused-do-bind #-}
module Spelling (small, none, forall, run, release, same) where

import Foreign (FunPtr, Word8)

small :: Word8
small =	256

none :: [Int]
none = [5 .. 1] -- ‮
{-# INLNE none #-}

forall :: Bool
forall = not $True

run :: IO ()
run = do
  pure (print 1)
  pure ()

same :: a ~ Int => a -> Int
same x = x

foreign import ccall "free" release :: FunPtr (IO ())
