-- offside: optional runtimeError absentError backtraceDesired NoMatchingContinuationPrompt
-- offside: optional noMatchingContinuationPrompt impossibleError impossibleConstraintError
{-# LANGUAGE NoImplicitPrelude #-}
module Control.Exception.Base
  ( SomeException(..), Exception(..), IOException, ArithException(..), ArrayException(..),
    AssertionFailed(..), SomeAsyncException(..), AsyncException(..), asyncExceptionToException,
    asyncExceptionFromException, NonTermination(..), NestedAtomically(..),
    BlockedIndefinitelyOnMVar(..), FixIOException(..), BlockedIndefinitelyOnSTM(..),
    AllocationLimitExceeded(..), CompactionFailed(..), Deadlock(..), NoMethodError(..),
    PatternMatchFail(..), RecConError(..), RecSelError(..), RecUpdError(..), ErrorCall(..),
    TypeError(..), throwIO, throw, ioError, throwTo, catch, catchJust, handle, handleJust, try,
    tryJust, onException, evaluate, mapException, mask, mask_, uninterruptibleMask,
    uninterruptibleMask_, MaskingState(..), getMaskingState, assert, bracket, bracket_,
    bracketOnError, finally, recSelError, recConError, runtimeError, nonExhaustiveGuardsError,
    patError, noMethodBindingError, absentError, typeError, nonTermination, nestedAtomically,
    NoMatchingContinuationPrompt(..), noMatchingContinuationPrompt, impossibleError,
    impossibleConstraintError
  ) where

import Control.Exception (AllocationLimitExceeded(..), ArithException(..), ArrayException(..),
  AssertionFailed(..), AsyncException(..), BlockedIndefinitelyOnMVar(..),
  BlockedIndefinitelyOnSTM(..), CompactionFailed(..), Deadlock(..), ErrorCall(..), MaskingState(..),
  NestedAtomically(..), NoMethodError(..), NonTermination(..), PatternMatchFail(..),
  RecConError(..), RecSelError(..), RecUpdError(..), SomeAsyncException(..), TypeError(..), assert,
  asyncExceptionFromException, asyncExceptionToException, bracket, bracketOnError, bracket_, catch,
  catchJust, evaluate, finally, getMaskingState, handle, handleJust, mapException, mask, mask_,
  onException, throw, throwIO, throwTo, try, tryJust, uninterruptibleMask, uninterruptibleMask_)
import Offside.Exception (Exception(..), SomeException(..))
import Offside.Prelude (IOException, Show, ioError)

data FixIOException = FixIOException deriving Show
instance Exception FixIOException

recSelError, recConError, runtimeError, nonExhaustiveGuardsError, patError :: address -> a
noMethodBindingError, absentError, typeError :: address -> a
nonTermination, nestedAtomically :: SomeException

data NoMatchingContinuationPrompt = NoMatchingContinuationPrompt deriving Show
instance Exception NoMatchingContinuationPrompt

noMatchingContinuationPrompt :: SomeException
impossibleError, impossibleConstraintError :: address -> a
