{-# LANGUAGE NoImplicitPrelude #-}
module System.Console.GetOpt
  ( getOpt, getOpt', usageInfo, ArgOrder(..), OptDescr(..), ArgDescr(..)
  ) where

import Offside.Prelude (Char, Functor, Maybe, String)

getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
usageInfo :: String -> [OptDescr a] -> String

data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
instance Functor ArgOrder

data OptDescr a = Option [Char] [String] (ArgDescr a) String
instance Functor OptDescr

data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
instance Functor ArgDescr
