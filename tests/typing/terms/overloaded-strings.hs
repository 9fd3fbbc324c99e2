{-# LANGUAGE OverloadedStrings #-}
module Rule where
import Data.Text (Text)

-- accepted
t :: Text
t = "a"

-- rejected: missing-instance "is a string"
t :: Int
t = "a"
