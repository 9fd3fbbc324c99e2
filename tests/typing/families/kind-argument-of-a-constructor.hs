{-# LANGUAGE TypeFamilies, PolyKinds, TypeApplications #-}
module Rule where
import Data.Functor.Const
import Data.Kind
data family V a
newtype instance V (Const a b) = C a

-- accepted
x :: V (Const Int Maybe)
x = C @(Type -> Type) @Int 1

-- rejected: type-mismatch
x :: V (Const Int Maybe)
x = C @Type @Int 1
