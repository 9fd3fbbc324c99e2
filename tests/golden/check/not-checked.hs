{-# LANGUAGE LinearTypes #-}
import Data.Aeson (Value, toJSON)

same :: a %1 -> a
same x = x

name :: Value
name = toJSON 'c'

wrong :: Int
wrong = "still found"
