{-# LANGUAGE TemplateHaskell #-}
{-# LANGUAGE TypeFamilies #-}
{-# LANGUAGE ViewPatterns #-}

-- | The site, its routes and its messages.
module Desk.Foundation where

import Data.Text (Text)
import Data.Time (Day)
import Database.Persist.Sql (ConnectionPool, SqlPersistT, runSqlPool)
import Desk.Model
import Desk.Policy
import Yesod.Core

data Desk = Desk
  { deskPool :: ConnectionPool
  , deskPolicy :: Policy
  }

mkMessage "Desk" "messages" "en"

mkYesodData "Desk" $(parseRoutesFile "config/routes.yesodroutes")

instance Yesod Desk

query :: SqlPersistT Handler a -> Handler a
query action = getsYesod deskPool >>= runSqlPool action
