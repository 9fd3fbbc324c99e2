{-# LANGUAGE DataKinds, GADTs, QuantifiedConstraints, TypeFamilies #-}
module Rule where
import Data.Kind
import Data.Proxy
data Under (k :: Type) :: forall (a :: k). Proxy a -> Type
data Same (a :: k) (b :: k)

-- accepted
f :: forall k (a :: k). Proxy (Under k @a) -> ()
f _ = ()
g :: forall k (a :: k) b. Same a b -> ()
g _ = ()
type Any = forall (t :: Type). Proxy t
data Fine k (a :: k) (p :: Proxy a)

-- rejected: invalid-type "cannot be generalised"
f :: forall k. Proxy (Under k) -> ()
f _ = ()

-- rejected: kind-mismatch "bound after it"
f :: forall a k (b :: k). Same a b -> ()
f _ = ()

-- rejected: kind-mismatch "bound after it"
data T = forall a k (b :: k). T (Same a b)

-- rejected: kind-mismatch "bound after it"
data T k (a :: k) (p :: Proxy b) (s :: Same a b)

-- rejected: invalid-type "nothing says"
type Any = forall t. Proxy t

-- rejected: invalid-type "nothing says"
class (forall f. f a ~ f b) => C a b
