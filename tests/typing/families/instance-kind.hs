{-# LANGUAGE DataKinds, GADTs, TypeFamilies #-}
module Rule where
import Data.Kind (Type)
data family Tag :: k -> Type

-- accepted
data instance Tag :: forall a. [a] -> Type where
  Empty :: Tag '[]

-- rejected: kind-mismatch
data instance Tag :: forall a. [a] -> Bool
