{-# LANGUAGE NoImplicitPrelude #-}
module System.Info (os, arch, compilerName, compilerVersion, fullCompilerVersion) where

import Data.Version (Version)
import Offside.Prelude (String)

os, arch, compilerName :: String
compilerVersion, fullCompilerVersion :: Version
