{-# LANGUAGE DerivingVia, GADTs, RoleAnnotations #-}
-- From GHC 9.10.
module Rule where
import Data.Kind
import Data.Proxy
data Tag a where
  Number :: Tag Int
  Test :: (Bool -> Bool) -> Tag Bool
class Any (f :: k -> Type)
instance Any Proxy
newtype Own a = Own (Proxy a)

-- accepted
deriving instance Show (Tag Int)
deriving via (Proxy :: Type -> Type) instance Any Own
type role Plain nominal
class Plain a
data Packed = Packed { item :: {-# UNPACK #-} Maybe Int }

-- rejected: missing-instance "Bool -> Bool"
deriving instance Show (Tag Bool)
