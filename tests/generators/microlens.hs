{-# LANGUAGE TemplateHaskell, FunctionalDependencies #-}
module Rule where
import Lens.Micro
import Lens.Micro.TH

data User a = User {_userName :: a, _userAge :: Int} | Guest {_userAge :: Int}
newtype Box = Box {_content :: Int}

-- accepted
makeLenses ''User
makeLensesWith camelCaseFields ''User
makeLensesWith (lensRules & generateUpdateableOptics .~ False) ''Box
years = Guest 1 ^. age

-- accepted
makeClassy ''User
makeLenses ''Box
years = Guest 1 ^. user . userAge

-- rejected: not-in-scope "userNam"
makeLenses ''User
named = Guest 1 ^? userNam
