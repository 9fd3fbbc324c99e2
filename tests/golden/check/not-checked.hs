{-# LANGUAGE TypeFamilies #-}
import Data.Text (Text, pack)

type family Element a

name :: Text
name = pack 'c'

wrong :: Int
wrong = "still found"
