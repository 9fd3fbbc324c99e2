module Rule where
import Data.Kind

-- accepted
type T :: Type -> Type -> Type
data T a b = T a b

-- rejected: kind-mismatch "more parameters than its kind"
type T :: Type -> Type
data T a b = T a b
