{-# LANGUAGE TemplateHaskell #-}
{-# LANGUAGE ViewPatterns #-}
{-# OPTIONS_GHC -Wno-orphans #-}

-- | Ties the routes to their handlers.
module Desk.Application (serve) where

import Database.Persist.Sql (ConnectionPool, runMigration, runSqlPool)
import Desk.Foundation
import Desk.Handlers
import Desk.Model
import Desk.Policy
import Yesod.Core

mkYesodDispatch "Desk" resourcesDesk

serve :: Int -> ConnectionPool -> IO ()
serve port pool = do
  runSqlPool (runMigration migrateAll) pool
  warp port Desk {deskPool = pool, deskPolicy = usualPolicy}
