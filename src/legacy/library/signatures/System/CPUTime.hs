{-# LANGUAGE NoImplicitPrelude #-}
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Offside.Prelude (IO, Integer)

getCPUTime :: IO Integer
cpuTimePrecision :: Integer
