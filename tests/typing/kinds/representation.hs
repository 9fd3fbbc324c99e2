{-# LANGUAGE DataKinds #-}
module Rule where
import GHC.Exts

-- accepted
apply :: forall r a (b :: TYPE r). (a -> b) -> a -> b
apply f x = f x

-- rejected: kind-mismatch "its size is not known"
same :: forall r (a :: TYPE r). a -> a
same x = x
