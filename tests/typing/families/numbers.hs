{-# LANGUAGE DataKinds, TypeFamilies #-}
module Rule where
import Data.Proxy
import GHC.TypeLits

-- accepted
p :: Proxy (2 + 3) -> Proxy 5
p x = x
n = natVal (Proxy @(2 ^ 4))

-- rejected: type-mismatch
p :: Proxy (2 + 3) -> Proxy 6
p x = x
