{-# LANGUAGE TemplateHaskell, QuasiQuotes, TypeFamilies, DerivingStrategies, UndecidableInstances #-}
{-# LANGUAGE DataKinds, GADTs, OverloadedStrings, OverloadedLabels #-}
module Rule where
import Data.Aeson (FromJSON, ToJSON)
import Data.Text (Text)
import Database.Persist.Sql
import Database.Persist.TH
import GHC.Generics (Generic, from)

data Shade = Light | Dark deriving (Show, Read)
derivePersistField "Shade"

share [mkPersist sqlSettings, mkMigrate "migrateAll"] [persistLowerCase|
-- | Someone who writes.
Person json sql=people
    name Text default='no one' -- a comment
    ~age Int Maybe
    nicknames [Text]
    old Int MigrationOnly
    UniqueName name
    deriving Show Eq Generic
Post
    title Text
    author PersonId
    mood Mood
    Primary title author
Tag
    Id Text
    title Text
    author PersonId
    key (Maybe Int)
    shade Shade
    Foreign Post OnDeleteCascade post title author
    Triggers
        anything at all
|]

-- A type below the splice and an entity may mention each other.
data Mood = Happy | Fond PersonId
instance PersistField Mood
instance PersistFieldSql Mood

-- accepted
adults :: SqlPersistT IO [Entity Person]
adults = selectList [PersonAge >=. Just 18, #name !=. "x"] [Asc PersonName]

add :: SqlPersistT IO (Maybe (Entity Person))
add = do
  runMigration migrateAll
  key <- insert Person {personName = "A", personAge = Nothing, personNicknames = []}
  _ <- insert (Post "t" key Happy)
  insertKey (TagKey' "k") (Tag "t" (toSqlKey 1) Nothing Dark)
  getBy (UniqueName "A")

parts :: Tag -> (Text, Key Post)
parts tag = (postKeytitle (tagPost tag), PostKey "t" (tagAuthor tag))

value :: EntityField Post a -> Post -> a
value PostTitle = postTitle
value _ = undefined

generic :: Person -> ()
generic person = from person `seq` ()

-- rejected: type-mismatch
adults :: SqlPersistT IO [Entity Person]
adults = selectList [PersonAge >=. True] []

-- rejected: not-in-scope "PersonOld"
old = PersonOld

-- rejected: type-mismatch
titled :: SqlPersistT IO [Entity Person]
titled = selectList [PostTitle ==. "t"] []

-- rejected: missing-instance "Show"
shown :: Post -> String
shown = show

-- rejected: missing-instance "ToBackendKey"
first :: TagId
first = toSqlKey 1

-- rejected: custom-type-error "insert"
add :: Tag -> SqlPersistT IO TagId
add = insert

-- rejected: not-in-scope "Txet"
mkPersist sqlSettings [persistLowerCase|
Note
    body Txet
|]

-- rejected: missing-instance "PersistField"
data Colour = Red
mkPersist sqlSettings [persistLowerCase|
Note
    colours [Colour]
|]

-- rejected: kind-mismatch
mkPersist sqlSettings [persistLowerCase|
Note
    body Maybe Text
|]

-- rejected: not-in-scope "a splice below"
early = noteBody
mkPersist sqlSettings [persistLowerCase|
Note
    body Text
|]
