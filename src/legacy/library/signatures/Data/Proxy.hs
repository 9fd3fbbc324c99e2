{-# LANGUAGE NoImplicitPrelude #-}
module Data.Proxy (Proxy(..), asProxyTypeOf, KProxy(..)) where

import Data.Ix (Ix)
import Offside.Alternative (Alternative, MonadPlus)
import Offside.Prelude (Applicative, Bounded, Enum, Eq, Foldable, Functor, Monad, Monoid, Ord, Read,
  Semigroup, Show, Traversable)

data Proxy (t :: k) = Proxy
instance Eq (Proxy s)
instance Ord (Proxy s)
instance Show (Proxy s)
instance Read (Proxy t)
instance Enum (Proxy s)
instance Bounded (Proxy t)
instance Ix (Proxy s)
instance Semigroup (Proxy s)
instance Monoid (Proxy s)
instance Functor Proxy
instance Applicative Proxy
instance Monad Proxy
instance Alternative Proxy
instance MonadPlus Proxy
instance Foldable Proxy
instance Traversable Proxy

asProxyTypeOf :: a -> proxy a -> a

data KProxy t = KProxy
