{-# LANGUAGE Haskell2010, DataKinds #-}
module Rule where
import qualified GHC.Records as Records
data Person = Person

-- accepted
instance Records.HasField "name" Person String where getField _ = ""

-- rejected: extension-required "FlexibleInstances"
class HasField a
instance HasField (Maybe Person)
