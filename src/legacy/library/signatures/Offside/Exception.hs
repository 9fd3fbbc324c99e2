-- The class of exceptions, apart from the functions that throw and catch them.
-- offside: any-instance ExceptionAnnotation
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Exception where

import Data.Void (Void)
import Offside.Prelude (Bool, IOException, Maybe, Monoid, Semigroup, Show, String)
import Offside.Typeable (Typeable)

class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  backtraceDesired :: e -> Bool
instance Exception IOException
instance Exception Void

data SomeException = forall e. Exception e => SomeException e
instance Show SomeException
instance Exception SomeException

data ExceptionContext
instance Semigroup ExceptionContext
instance Monoid ExceptionContext

class ExceptionAnnotation a
