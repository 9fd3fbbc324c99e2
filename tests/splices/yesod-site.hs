{-# LANGUAGE TemplateHaskell, QuasiQuotes, ViewPatterns, OverloadedStrings #-}
module Rule where
import Chat
import Data.Text (Text)
import Foundation
import Settings
import Yesod.Core
import Yesod.Static

mkMessage "App" "messages" "en"

staticFiles "static"

mkYesodDispatch "App" resourcesApp

instance YesodSubDispatch Chat App where
  yesodSubDispatch = $(mkYesodSubDispatch resourcesChat)

getHomeR :: Handler Html
getHomeR = defaultLayout $ do
  let title = appMessageName (MsgHello "a")
      colour = title
  $(widgetFile "home")
  $(widgetFile "script")
  [whamlet|_{MsgCount title 1} ^{footer >> setTitleI MsgBye} @{StaticR css_site_css}|]

footer :: Widget
footer = [whamlet|@{StaticR _404_txt}|]

-- accepted
getRoomR :: Int -> SubHandlerFor Chat master String
getRoomR = pure . show

getPostR :: Text -> Int -> Handler Text
getPostR user _ = pure user

-- rejected: not-in-scope "getRoomR"
getPostR :: Text -> Int -> Handler Text
getPostR user _ = pure user

-- rejected: type-mismatch "RoomR GET"
getRoomR :: Text -> SubHandlerFor Chat master Text
getRoomR = pure

getPostR :: Text -> Int -> Handler Text
getPostR user _ = pure user

-- rejected: type-mismatch "config/routes"
getRoomR :: Int -> SubHandlerFor Chat master String
getRoomR = pure . show

getPostR :: Int -> Handler ()
getPostR _ = pure ()
