{-# LANGUAGE TemplateHaskell, QuasiQuotes, TypeFamilies, GADTs, DataKinds, DerivingStrategies #-}
{-# LANGUAGE UndecidableInstances, OverloadedStrings #-}
module Rule where
import Data.Aeson (FromJSON, ToJSON, toJSON)
import Data.Text (Text)
import Database.Persist.Quasi
import Database.Persist.Sql
import Database.Persist.TH
import GHC.Generics (Generic, from)
import Settings

mkPersist shortNames $(persistManyFileWith lowerCaseSettings ["config/pets", "config/owners"])

mkPersist textKeys [persistLowerCase|
Tag
  label Text
|]

-- accepted
uses pet = (name pet, show pet, toJSON pet, [OfName ==. "a"], [OwnerAge >. 1], from pet `seq` ())

tag :: TagId
tag = TagKey ("a" :: Text)

migration :: Migration
migration = migrateModels $(discoverEntities)

-- rejected: not-in-scope "petName"
uses = petName

-- rejected: missing-instance "ToJSON (Entity Pet)"
uses (pet :: Entity Pet) = toJSON pet

-- rejected: missing-instance "ToBackendKey"
tag :: TagId
tag = toSqlKey 1
