{-# LANGUAGE DataKinds #-}
module Rule where
import Data.Proxy

-- accepted
data A = A
data B = B (Proxy 'A)

-- rejected: cyclic-declaration
data A = A | B (Proxy 'A)
