{-# LANGUAGE DataKinds, FunctionalDependencies, TypeFamilyDependencies, UndecidableInstances #-}
module Rule where
import Data.Kind
import GHC.TypeLits
type family F a
data family D a
class C a b | a -> b

-- accepted
type instance forall a b. F (a, b) = a
type family Sink (a :: [Type]) = (r :: Maybe [Type]) | r -> a where Sink a = Just a
type family Lift (a :: Maybe [Type]) = (r :: [[Type]]) | r -> a where Lift (Just a) = '[a]
f :: p (Lift (Sink a)) -> ()
f _ = ()

-- rejected: invalid-instance "`b`"
type instance forall a b. F [a] = Int

-- rejected: invalid-instance "`b`"
data instance forall a b. D [a] = D

-- rejected: invalid-instance "`b`"
instance C a (F b) => C a [b]

-- rejected: invalid-instance
type instance F Type = Int
type instance F Constraint = Bool

-- rejected: invalid-instance
type family G a = r | r -> a where G Int = TypeError (Text "no")
