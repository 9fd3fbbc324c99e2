{-# LANGUAGE DataKinds #-}
module Rule where
import Data.Proxy
import GHC.TypeLits

-- accepted
s = symbolVal (Proxy @(AppendSymbol "a" "b"))

-- rejected: missing-instance
s :: Proxy (a :: Symbol) -> String
s = symbolVal
