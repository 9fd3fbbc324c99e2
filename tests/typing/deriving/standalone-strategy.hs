{-# LANGUAGE Haskell2010, StandaloneDeriving, DerivingStrategies #-}
module Rule where
newtype Age = Age Int

-- accepted
deriving stock instance Eq Age

-- rejected: extension-required "GeneralizedNewtypeDeriving"
deriving newtype instance Eq Age

-- rejected: extension-required "DeriveAnyClass"
class Named a
deriving anyclass instance Named Age
