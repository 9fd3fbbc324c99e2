{-# LANGUAGE TemplateHaskell, QuasiQuotes, TypeFamilies, ViewPatterns, OverloadedStrings #-}
module Rule where
import Data.Text (Text)
import Yesod.Core
import Yesod.Routes.TH.Types (ResourceTree)

data App = App

mkYesod "App" [parseRoutes|
/ HomeR GET
/posts/#{Maybe Int} PostR GET !free -- a comment
/wiki/*Texts WikiR
/other OtherR WaiSubsite getOther
/teams/#Int TeamR:
  /members/#Text MemberR PUT
|]

instance Yesod App

getHomeR = redirect (TeamR 1 (MemberR "a")) >> pure ()

handleWikiR :: [Text] -> Handler Text
handleWikiR = pure . mconcat

getOther :: App -> WaiSubsite
getOther = undefined

putMemberR :: Int -> Text -> Handler Html
putMemberR _ _ = defaultLayout (pure () :: Widget)

-- accepted
getPostR :: Maybe Int -> Handler String
getPostR = pure . show . PostR

-- rejected: not-in-scope "getPostR"

-- rejected: type-mismatch
getPostR :: Int -> Handler ()
getPostR _ = pure ()

-- rejected: missing-instance "ToTypedContent"
getPostR :: Maybe Int -> Handler Bool
getPostR _ = pure True

-- rejected: type-mismatch
getPostR :: Maybe Int -> Handler ()
getPostR _ = redirect (PostR True)

-- rejected: type-mismatch "`getPostR` is"
getPostR :: Handler ()
getPostR = pure ()
