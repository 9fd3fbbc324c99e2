{-# LANGUAGE TemplateHaskell, TypeFamilies, DataKinds, QuantifiedConstraints, UndecidableInstances #-}
module Rule where
import Data.Aeson
import Data.Aeson.TH
import Data.Bifoldable
import Data.Bifunctor
import Data.Bifunctor.TH (deriveBifoldable, deriveBifunctor, deriveBitraversable, makeBimap)
import Data.Bitraversable
import Data.Functor.Invariant
import Data.Functor.Invariant.TH (deriveInvariant2)
import Data.Kind (Type)
import GHC.Generics
import Generics.Deriving.TH (deriveAll0And1)
import Language.Haskell.TH.Lift

data Pair f a b = Pair Int (f a) b deriving (Functor, Foldable, Traversable)
data Reply a (phantom :: Type) = Reply {body :: a, code :: Int}
data Opaque = Opaque

-- accepted
deriveJSON defaultOptions {omitNothingFields = True} ''Reply
deriveToJSON1 defaultOptions ''Reply
deriveLift ''Reply
deriveBifunctor ''Pair
deriveBifoldable ''Pair
deriveBitraversable ''Pair
deriveInvariant2 ''Pair
deriveAll0And1 ''Reply
code' :: Reply () () -> Int
code' reply = case from reply of M1 (M1 (_ :*: M1 (K1 it))) -> it

-- accepted
deriveLiftMany [''Opaque]
instance ToJSON a => ToJSON (Reply a p) where toJSON = $(mkToJSON defaultOptions ''Reply)
both :: Pair [] Int Int -> Pair [] Bool String
both = $(makeBimap ''Pair) even show

-- rejected: missing-instance "Opaque"
data Holder a = Holder a [Opaque]
deriveToJSON defaultOptions ''Holder

-- rejected: missing-instance "Opaque"
deriveToJSON defaultOptions ''Reply
shown = toJSON (Reply Opaque 1 :: Reply Opaque ())

-- rejected: missing-instance "a splice below declares it"
data Holder = Holder Opaque
deriveToJSON defaultOptions ''Holder
deriveToJSON defaultOptions ''Opaque

-- rejected: missing-instance "a splice stands before it"
shown = show Opaque
deriveToJSON defaultOptions ''Opaque
instance Show Opaque where show _ = ""

-- rejected: type-mismatch
deriveLift ''Opaque
shown :: Opaque -> String
shown = $(mkToJSON defaultOptions ''Opaque)
