{-# LANGUAGE NoImplicitPrelude #-}
module System.Exit (ExitCode(..), exitWith, exitFailure, exitSuccess, die) where

import Offside.Exception (Exception)
import Offside.Prelude (Eq, IO, Int, Ord, Read, Show, String)

data ExitCode = ExitSuccess | ExitFailure Int deriving (Eq, Ord, Show, Read)
instance Exception ExitCode

exitWith :: ExitCode -> IO a
exitFailure, exitSuccess :: IO a
die :: String -> IO a
