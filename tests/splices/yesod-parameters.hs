{-# LANGUAGE TemplateHaskell, QuasiQuotes, TypeFamilies, ViewPatterns, OverloadedStrings #-}
module Rule where
import Chat (Wide (..))
import Yesod.Core

mkYesod "(Show a) => Wide a" [parseRoutes|
/#Maybe-Int HomeR GET
|]

instance Show a => Yesod (Wide a m)

-- accepted
getHomeR :: Show a => Maybe Int -> Handler a m String
getHomeR _ = getsYesod (\(Wide x _) -> show x)

footer :: Widget Int IO
footer = [whamlet|@{HomeR Nothing}|]

-- rejected: missing-instance "Eq"
getHomeR :: Eq a => Maybe Int -> Handler a m ()
getHomeR _ = pure ()

-- rejected: type-mismatch
getHomeR :: Maybe Int -> Handler Int m ()
getHomeR _ = pure ()
