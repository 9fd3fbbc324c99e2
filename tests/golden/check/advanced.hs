{-# LANGUAGE DataKinds, FunctionalDependencies, GADTs, RoleAnnotations, TypeFamilies, UndecidableInstances #-}
import Data.Coerce (coerce)
import GHC.TypeLits

data Term a where
  Number :: Int -> Term Int
  Flag :: Bool -> Term Bool

eval :: Term a -> a
eval (Number n) = n > 0
eval (Flag b) = b

isZero (Number n) = n == 0

type family Wider a where
  Wider Int = Integer
  Wider a = a

widen :: a -> Wider a
widen x = x

class Container c e | c -> e where
  first :: c -> e

instance Container [a] a where
  first = head

instance Container (Maybe a) b

class Named a where
  name :: a -> String

instance Named [a]
instance Named String
instance TypeError ('Text "a function has no name") => Named (a -> b)
instance Named [Maybe [a]] => Named (Maybe a)

names = [name "text", name not]

class Grows a where
  grow :: a -> ()

instance Grows [[a]] => Grows [a]

grown = grow "text"

type role Box phantom
data Box a = Box a

flag = coerce 'c' :: Bool
