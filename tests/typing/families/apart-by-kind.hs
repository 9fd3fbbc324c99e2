{-# LANGUAGE TypeFamilies, DataKinds, FunctionalDependencies #-}
module Rule where
import Data.Kind
import Data.Proxy
import GHC.TypeLits
type family Head (t :: k) :: Symbol where
  Head (f a) = "applied"
  Head t = "bare"
class Reflects s a | s -> a

-- accepted
x :: Proxy (Head (Proxy :: Type -> Type)) -> Proxy "bare"
x = id

-- accepted
instance Reflects (n :: Nat) Integer
instance Reflects (n :: Symbol) String
instance Reflects Bool Int

-- rejected: invalid-instance "functional dependency"
instance Reflects (n :: Nat) Integer
instance Reflects 0 Int
