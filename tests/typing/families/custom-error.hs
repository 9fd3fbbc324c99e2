{-# LANGUAGE DataKinds, UndecidableInstances #-}
module Rule where
import GHC.TypeLits
class Plain a where plain :: a -> ()
instance Plain Int
instance TypeError ('Text "no functions, please") => Plain (a -> b)

-- accepted
x = plain (1 :: Int)

-- rejected: custom-type-error "no functions, please"
x = plain not
