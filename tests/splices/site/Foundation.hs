{-# LANGUAGE OverloadedStrings, TemplateHaskell, TypeFamilies, ViewPatterns #-}
module Foundation where
import Chat
import Data.Text (Text)
import Yesod.Core
import Yesod.Static

data App = App {getChat :: Chat, getStatic :: Static}

mkYesodData "App" $(parseRoutesFile "config/routes")

instance Yesod App
