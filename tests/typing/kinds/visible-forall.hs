{-# LANGUAGE DataKinds #-}
module Rule where
import Data.Kind
type P :: forall k -> k -> Type
data P k a = P

-- accepted
p :: P (Type -> Type) Maybe
p = P

-- rejected: kind-mismatch
p :: P Type Maybe
p = P
