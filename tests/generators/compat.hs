{-# LANGUAGE TemplateHaskell #-}
module Rule where
import Data.Deriving
import Data.Functor.Classes
import Data.SafeCopy
import Data.Typeable

data Layer f a = Layer Int (f a)
data Entry a = Entry a Int

-- accepted
deriveEq ''Entry
deriveEq1 ''Entry
deriveShow ''Entry
deriveShow1 ''Entry
deriveFunctor ''Layer
deriveFoldable ''Layer
deriveTraversable ''Layer
deriveSafeCopy 1 'base ''Entry

-- rejected: missing-instance "SafeCopy"
data Opaque = Opaque
data Store = Store Opaque
deriveSafeCopy 1 'base ''Store
