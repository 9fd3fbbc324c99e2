{-# LANGUAGE QuasiQuotes, TemplateHaskell #-}
module A where

import Hamlet

inline title = [shamlet|<h1>#{titel}|]

fromFile items = $(shamletFile "list.hamlet")

closed = [shamlet|
  <p>Hello
  </p>
|]
