{-# LANGUAGE TypeFamilies, DataKinds #-}
module Rule where
import Data.Kind
type family Shape :: k -> Type
type family Origin :: k
-- accepted
origin :: forall k. Shape (Origin :: k)
origin = undefined
-- rejected: ambiguous-type "ambiguous"
type family Size a :: Type
size :: Shape (Size a)
size = undefined
