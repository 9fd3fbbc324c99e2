{-# LANGUAGE DataKinds, GADTs, TypeFamilies, UnliftedDatatypes #-}
module Rule where
import Data.Kind
import GHC.Exts
type family Id (a :: Type) :: Type where Id a = a

-- accepted
type Strict :: Type -> UnliftedType
data Strict a = Strict a
type Box :: Type -> Type
data Box :: Type -> Type where Box :: a -> Box a
data family Open :: k
data family Raw :: TYPE IntRep
type Pair :: k -> k -> Type
data Pair (a :: j) (b :: j)

-- rejected: kind-mismatch "`T`"
type T :: TYPE IntRep
data T = T

-- rejected: kind-mismatch "`T`"
type T :: Type -> Type
data T where T :: T Int

-- rejected: kind-mismatch "`T`"
data family T :: Constraint

-- rejected: kind-mismatch "`C`"
type C :: Type -> Id Constraint
class C a

-- rejected: kind-mismatch "`T`"
newtype T :: Id Type where T :: Int -> T

-- rejected: kind-mismatch "same"
type Pair :: k -> k -> Type
data Pair (a :: i) (b :: j)

-- rejected: invalid-type "a kind cannot"
f :: forall b (a :: Eq b => b). ()
f = ()
