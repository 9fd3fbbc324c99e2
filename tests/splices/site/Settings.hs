{-# LANGUAGE OverloadedStrings, TemplateHaskell #-}
module Settings where
import Data.Default (def)
import Data.Text (Text)
import Database.Persist.ImplicitIdDef (mkImplicitIdDef)
import Database.Persist.TH
import GHC.Generics (Generic)
import Language.Haskell.TH (Exp, Q)
import Yesod.Default.Util

reloads :: Bool
reloads = False

fileSettings :: WidgetFileSettings
fileSettings = def

widgetFile :: String -> Q Exp
widgetFile = (if reloads then widgetFileReload else widgetFileNoReload) fileSettings

shortNames, textKeys :: MkPersistSettings
shortNames = sqlSettings
  { mpsFieldLabelModifier = const id
  , mpsConstraintLabelModifier = \entity column -> case entity of
      "Pet" -> "Of" <> column
      _ -> mappend entity column
  , mpsDeriveInstances = [''Generic, ''Show]
  , mpsEntityJSON = Nothing
  }
textKeys = setImplicitIdDef (mkImplicitIdDef @Text "uuid()") shortNames {mpsDeriveInstances = []}
