-- offside: optional traceWith traceEventWith traceShowWith flushEventLog
{-# LANGUAGE NoImplicitPrelude #-}
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM, putTraceMsg,
    traceEvent, traceEventIO, traceMarker, traceMarkerIO, traceWith, traceEventWith, traceShowWith,
    flushEventLog
  ) where

import Offside.Prelude (Applicative, IO, Show, String)

trace :: String -> a -> a
traceId :: String -> String
traceShow :: Show a => a -> b -> b
traceShowId :: Show a => a -> a
traceStack :: String -> a -> a
traceIO :: String -> IO ()
traceM :: Applicative f => String -> f ()
traceShowM :: (Show a, Applicative f) => a -> f ()
putTraceMsg :: String -> IO ()

traceEvent :: String -> a -> a
traceEventIO :: String -> IO ()

traceMarker :: String -> a -> a
traceMarkerIO :: String -> IO ()

traceWith, traceEventWith :: (a -> String) -> a -> a
traceShowWith :: Show b => (a -> b) -> a -> a
flushEventLog :: IO ()
