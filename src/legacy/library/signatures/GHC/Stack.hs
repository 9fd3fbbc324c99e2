-- offside: open
-- offside: any-instance HasCallStack
{-# LANGUAGE NoImplicitPrelude #-}
module GHC.Stack
  ( CallStack, HasCallStack, callStack, emptyCallStack, getCallStack, popCallStack, prettyCallStack,
    withFrozenCallStack, SrcLoc(..), prettySrcLoc
  ) where

import Offside.Prelude (Char, Eq, Int, Show, String)

data CallStack
instance Show CallStack

class HasCallStack

callStack, emptyCallStack :: CallStack
getCallStack :: CallStack -> [([Char], SrcLoc)]
popCallStack :: CallStack -> CallStack
prettyCallStack :: CallStack -> String
withFrozenCallStack :: a -> a

data SrcLoc
  = SrcLoc
      { srcLocPackage :: [Char]
      , srcLocModule :: [Char]
      , srcLocFile :: [Char]
      , srcLocStartLine :: Int
      , srcLocStartCol :: Int
      , srcLocEndLine :: Int
      , srcLocEndCol :: Int
      }
instance Eq SrcLoc
instance Show SrcLoc

prettySrcLoc :: SrcLoc -> String
