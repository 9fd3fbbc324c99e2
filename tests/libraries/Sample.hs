{-# LANGUAGE ConstraintKinds #-}
{-# LANGUAGE DataKinds #-}
{-# LANGUAGE DefaultSignatures #-}
{-# LANGUAGE DuplicateRecordFields #-}
{-# LANGUAGE FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances #-}
{-# LANGUAGE FunctionalDependencies #-}
{-# LANGUAGE GADTs #-}
{-# LANGUAGE LinearTypes #-}
{-# LANGUAGE PatternSynonyms #-}
{-# LANGUAGE PolyKinds #-}
{-# LANGUAGE RankNTypes #-}
{-# LANGUAGE RoleAnnotations #-}
{-# LANGUAGE TypeFamilyDependencies #-}
{-# LANGUAGE TypeOperators #-}
{-# LANGUAGE UnboxedSums #-}
{-# LANGUAGE UnboxedTuples #-}
{-# LANGUAGE ViewPatterns #-}
{-# LANGUAGE NoImplicitPrelude #-}

-- | One of each thing that an interface can hold. The dumps beside this file are of it.
module Sample
  ( N (.., One), Pair (..), Other (..), Expr (..), Box (..), Tagged (..), Both, Twice, Plus, Flip, Vector (..),
    Container (..), Convert (..), pattern Point, across, down, pattern Zero, (+++), once, shapes, labelled, secret, old,
  )
where

import Data.Kind (Type)

data N = Z | S !N

data Pair a b = Pair {left :: a, right :: b} | Half {left :: a}

newtype Other = Other {left :: N}

data Expr :: Type -> Type where
  Number :: N -> Expr N
  Apply :: forall a b. Container b => Expr (b -> a) -> Expr b -> Expr a

data Box = forall a. Box {content :: a}

type role Tagged nominal representational

newtype Tagged (tag :: k) a = Tagged a

data Hidden = Hidden

type Twice a = (a, a)

type Both a = (Container a, a ~ N)

type family Plus (a :: N) (b :: N) :: N where
  Plus 'Z b = b
  Plus ('S a) b = 'S (Plus a b)

type family Flip a = result | result -> a

type instance Flip (Twice N) = [N]

data family Vector a

data instance Vector [a] = Nested {rows :: [Vector a]} | Flat

class Container c where
  type Element c tag
  type Element c tag = [tag]
  size :: c -> N
  default size :: (c ~ [a]) => c -> N
  size _ = Z
  depth :: c -> N
  depth = size
  {-# MINIMAL size | depth #-}

instance {-# OVERLAPPING #-} Container a => Container (Twice a) where
  size _ = One

instance Container (a -> b) where
  size _ = Z

class Container a => Convert a b | a -> b where
  convert :: a -> b

pattern One :: N
pattern One = S Z

pattern Point :: N -> N -> (N, N)
pattern Point {across, down} = (across, down)

pattern Zero :: Container c => c
pattern Zero <- (size -> Z)

{-# COMPLETE Z, One #-}

infixr 5 +++

(+++) :: N -> N -> N
Z +++ b = b
S a +++ b = S (a +++ b)

once :: a %1 -> a
once a = a

shapes :: (# N, () #) -> (# N | [N] #) -> (forall a. a -> a) -> N
shapes (# n, _ #) _ f = f n

labelled :: Tagged '("a \"b\"\n", 18446744073709551616) N
labelled = Tagged Z

secret :: Hidden
secret = Hidden

old :: N
old = Z
{-# DEPRECATED old "use Z" #-}
