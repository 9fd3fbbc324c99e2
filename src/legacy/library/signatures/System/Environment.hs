-- offside: optional executablePath
{-# LANGUAGE NoImplicitPrelude #-}
module System.Environment
  ( getArgs, getProgName, getExecutablePath, getEnv, lookupEnv, setEnv, unsetEnv, withArgs,
    withProgName, getEnvironment, executablePath
  ) where

import Offside.Prelude (FilePath, IO, Maybe, String)

getArgs :: IO [String]
getProgName :: IO String
getExecutablePath :: IO FilePath
getEnv :: String -> IO String
lookupEnv :: String -> IO (Maybe String)
setEnv :: String -> String -> IO ()
unsetEnv :: String -> IO ()
withArgs :: [String] -> IO a -> IO a
withProgName :: String -> IO a -> IO a
getEnvironment :: IO [(String, String)]

executablePath :: Maybe (IO (Maybe FilePath))
