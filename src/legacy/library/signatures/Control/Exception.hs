-- offside: optional backtraceDesired ExceptionWithContext NoBacktrace WhileHandling
-- offside: optional addExceptionContext someExceptionContext annotateIO catchNoPropagate rethrowIO
-- offside: optional tryWithContext
{-# LANGUAGE NoImplicitPrelude #-}
module Control.Exception
  ( SomeException(..), Exception(..), IOException, ArithException(..), ArrayException(..),
    AssertionFailed(..), SomeAsyncException(..), AsyncException(..), asyncExceptionToException,
    asyncExceptionFromException, NonTermination(..), NestedAtomically(..),
    BlockedIndefinitelyOnMVar(..), BlockedIndefinitelyOnSTM(..), AllocationLimitExceeded(..),
    CompactionFailed(..), Deadlock(..), NoMethodError(..), PatternMatchFail(..), RecConError(..),
    RecSelError(..), RecUpdError(..), ErrorCall(..), TypeError(..), throw, throwIO, ioError,
    throwTo, catch, catches, Handler(..), catchJust, handle, handleJust, try, tryJust, evaluate,
    mapException, mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState(..),
    getMaskingState, interruptible, allowInterrupt, assert, bracket, bracket_, bracketOnError,
    finally, onException, ExceptionWithContext(..), NoBacktrace(..), WhileHandling(..),
    addExceptionContext, someExceptionContext, annotateIO, catchNoPropagate, rethrowIO,
    tryWithContext
  ) where

import Offside.Exception (Exception(..), ExceptionAnnotation, ExceptionContext, SomeException(..))
import Offside.Prelude (Bool, Either, Eq, Functor, IO, IOException, Maybe, Ord, Show, String,
  ioError)
import Offside.Thread (ThreadId)

data ArithException
  = Overflow
  | Underflow
  | LossOfPrecision
  | DivideByZero
  | Denormal
  | RatioZeroDenominator
  deriving (Eq, Ord, Show)
instance Exception ArithException

data ArrayException = IndexOutOfBounds String | UndefinedElement String deriving (Eq, Ord, Show)
instance Exception ArrayException

newtype AssertionFailed = AssertionFailed String deriving Show
instance Exception AssertionFailed

data SomeAsyncException = forall e. Exception e => SomeAsyncException e
instance Show SomeAsyncException
instance Exception SomeAsyncException

data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord, Show)
instance Exception AsyncException

asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionFromException :: Exception e => SomeException -> Maybe e

data NonTermination = NonTermination deriving Show
instance Exception NonTermination

data NestedAtomically = NestedAtomically deriving Show
instance Exception NestedAtomically

data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar deriving Show
instance Exception BlockedIndefinitelyOnMVar

data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM deriving Show
instance Exception BlockedIndefinitelyOnSTM

data AllocationLimitExceeded = AllocationLimitExceeded deriving Show
instance Exception AllocationLimitExceeded

newtype CompactionFailed = CompactionFailed String deriving Show
instance Exception CompactionFailed

data Deadlock = Deadlock deriving Show
instance Exception Deadlock

newtype NoMethodError = NoMethodError String deriving Show
instance Exception NoMethodError

newtype PatternMatchFail = PatternMatchFail String deriving Show
instance Exception PatternMatchFail

newtype RecConError = RecConError String deriving Show
instance Exception RecConError

newtype RecSelError = RecSelError String deriving Show
instance Exception RecSelError

newtype RecUpdError = RecUpdError String deriving Show
instance Exception RecUpdError

data ErrorCall = ErrorCall String | ErrorCallWithLocation String String deriving (Eq, Ord, Show)
instance Exception ErrorCall

newtype TypeError = TypeError String deriving Show
instance Exception TypeError

throw :: forall r a e. Exception e => e -> a
throwIO :: Exception e => e -> IO a
throwTo :: Exception e => ThreadId -> e -> IO ()

catch :: Exception e => IO a -> (e -> IO a) -> IO a
catches :: IO a -> [Handler a] -> IO a

data Handler a = forall e. Exception e => Handler (e -> IO a)
instance Functor Handler

catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a

handle :: Exception e => (e -> IO a) -> IO a -> IO a
handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a

try :: Exception e => IO a -> IO (Either e a)
tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)

evaluate :: a -> IO a

mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a

mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask_ :: IO a -> IO a
uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask_ :: IO a -> IO a

data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible deriving (Eq, Show)

getMaskingState :: IO MaskingState
interruptible :: IO a -> IO a
allowInterrupt :: IO ()

assert :: Bool -> a -> a

bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket_ :: IO a -> IO b -> IO c -> IO c
bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
finally, onException :: IO a -> IO b -> IO a

data ExceptionWithContext e = ExceptionWithContext ExceptionContext e
instance Show e => Show (ExceptionWithContext e)
instance Exception e => Exception (ExceptionWithContext e)

newtype NoBacktrace e = NoBacktrace e deriving Show
instance Exception e => Exception (NoBacktrace e)

data WhileHandling = WhileHandling SomeException
instance Show WhileHandling

addExceptionContext :: ExceptionAnnotation a => a -> SomeException -> SomeException
someExceptionContext :: SomeException -> ExceptionContext
annotateIO :: ExceptionAnnotation e => e -> IO a -> IO a
catchNoPropagate :: Exception e => IO a -> (ExceptionWithContext e -> IO a) -> IO a
rethrowIO :: Exception e => ExceptionWithContext e -> IO a
tryWithContext :: Exception e => IO a -> IO (Either (ExceptionWithContext e) a)
