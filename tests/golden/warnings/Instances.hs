module Instances (Box, Pair, pair, same, cast) where

import Data.Type.Equality ((:~:) (Refl))
import Data.Typeable (Typeable)

newtype Box a = Box a deriving (Functor, Typeable)

instance Applicative Box where
  pure = Box

instance Monad Box where
  return = Box
  Box x >>= f = f x

instance Show (a -> b) where
  show _ = "function"

data Pair = Pair {_left :: Int, _right :: Int}

instance Semigroup Pair where
  one <> _ = one

instance Monoid Pair where
  mempty = pair
  mappend one _ = one

pair :: Pair
pair = Pair {_left = 1}

same :: Eq [a] => [a] -> Bool
same xs = xs == xs

cast :: a :~: b -> a -> b
cast Refl x = x
