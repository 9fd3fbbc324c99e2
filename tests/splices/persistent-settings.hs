{-# LANGUAGE TemplateHaskell, QuasiQuotes, TypeFamilies, DerivingStrategies, UndecidableInstances #-}
{-# LANGUAGE DataKinds, NoPolyKinds, OverloadedStrings #-}
module Rule where
import Data.Aeson (FromJSON, ToJSON)
import Data.Functor.Identity
import Database.Persist.Sql
import Database.Persist.TH

share [mkPersist sqlSettings {mpsGeneric = True, mpsGenerateLenses = True}, mkEntityDefList "all'"] [persistUpperCase|
Team
    size Int
    deriving Show
Player
    team TeamId Maybe
|]

mkPersist sqlSettings {mpsPrefixFields = False} [persistLowerCase|
Match
    type Int
    score Int
+Side
    home TeamId
    away Int
|]

-- accepted
grow :: TeamGeneric backend -> TeamGeneric backend
grow = runIdentity . teamSize (Identity . succ)

team :: PlayerGeneric backend -> Maybe (Key (TeamGeneric backend))
team = _playerTeam

total :: Match -> Side
total match = AwaySum (type_ match + score match + length all')

-- rejected: type-mismatch
team :: PlayerGeneric backend -> Maybe TeamId
team = _playerTeam

-- rejected: not-in-scope "matchScore"
total = matchScore
