{-# LANGUAGE DataKinds, TypeFamilyDependencies, UndecidableInstances #-}
module Rule where
import Data.Kind (Type)

-- accepted
type family Nest (items :: [Type]) = result | result -> items where
  Nest '[] = ()
  Nest (item : rest) = (item, Nest rest)

-- rejected: invalid-instance "does not determine"
type family Nest (items :: [Type]) = result | result -> items where
  Nest '[] = ()
  Nest (item : rest) = [Nest rest]
