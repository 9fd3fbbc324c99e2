module Rule where
import Data.Kind
import Data.Proxy

-- accepted
data T k (a :: k) = T (Proxy a)

-- rejected: kind-mismatch
data Same (a :: k) (b :: k)
data T a k (b :: k) = T (Same a b)
