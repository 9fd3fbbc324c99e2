{-# LANGUAGE DataKinds, TypeFamilies, UndecidableInstances #-}
module Rule where
import GHC.Exts

-- accepted
apply :: forall r a (b :: TYPE r). (a -> b) -> a -> b
apply f x = f x

-- accepted
type family Rep a :: RuntimeRep where Rep [a] = LiftedRep
keep :: forall b (a :: TYPE (Rep [b])). a -> a
keep x = x

-- rejected: kind-mismatch "its size is not known"
same :: forall r (a :: TYPE r). a -> a
same x = x
