{-# LANGUAGE OverloadedStrings, QuasiQuotes, TemplateHaskell, TypeFamilies, ViewPatterns #-}
module Chat where
import Yesod.Core

data Chat = Chat

mkYesodSubData "Chat" [parseRoutes|
/room/#Int RoomR GET
|]

data Wide a m = Wide a (m a)
