-- offside: open
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Typeable
  ( Typeable, typeOf, typeRep, cast, gcast, Proxy(..), TypeRep, showsTypeRep, splitTyConApp,
    typeRepArgs, typeRepTyCon, TyCon, tyConPackage, tyConModule, tyConName
  ) where

import Data.Proxy (Proxy(..))
import Offside.Prelude (Eq, Maybe, Ord, Show, ShowS, String)
import Offside.Typeable (Typeable)

data SomeTypeRep
instance Eq SomeTypeRep
instance Ord SomeTypeRep
instance Show SomeTypeRep

typeOf :: Typeable a => a -> TypeRep
typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep

cast :: (Typeable a, Typeable b) => a -> Maybe b
gcast :: (Typeable a, Typeable b) => c a -> Maybe (c b)

type TypeRep = SomeTypeRep

showsTypeRep :: TypeRep -> ShowS

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
typeRepArgs :: TypeRep -> [TypeRep]
typeRepTyCon :: TypeRep -> TyCon

data TyCon
instance Eq TyCon
instance Ord TyCon
instance Show TyCon

tyConPackage, tyConModule, tyConName :: TyCon -> String
