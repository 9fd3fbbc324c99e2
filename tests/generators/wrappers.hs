{-# LANGUAGE TemplateHaskell #-}
module Rule where
import Control.Lens
import Data.Aeson
import Data.Aeson.TH
import Helpers

data User = User {_name :: String, _age :: Int}
data Team = Team {_members :: [User]}

-- accepted
deriveBoth ''User
everything ''Team

-- accepted
deriveEach [''User, ''Team]

-- rejected: missing-instance "FromJSON"
deriveEach [''User]
parsed = decode mempty :: Maybe User

-- rejected: not-in-scope "nameL"
deriveBoth ''User
named = view nameL (User "" 1)
