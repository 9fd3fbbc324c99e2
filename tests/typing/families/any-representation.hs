{-# LANGUAGE DataKinds, TypeFamilies #-}
module Rule where
import Data.Kind (Type)
import GHC.Exts
type family Boxed (r :: RuntimeRep) :: Type where
  Boxed IntRep = Int
  Boxed _ = ()

-- accepted
unit :: Boxed WordRep
unit = ()

-- rejected: type-mismatch
unit :: Boxed IntRep
unit = ()
