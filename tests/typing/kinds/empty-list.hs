{-# LANGUAGE DataKinds, TypeFamilies #-}
-- From GHC 9.10.
module Rule where
import Data.Proxy

-- accepted
type Flags = '[] @Bool
type None :: forall k. [k]
type None = ('[] :: forall k. [k])
f :: Proxy Flags -> Proxy ('[] :: [Bool])
f = id
g :: (forall a. Maybe a) -> (forall a. a)
g (Just x) = x

-- rejected: kind-mismatch
type Flags = Just ': '[] @Bool
