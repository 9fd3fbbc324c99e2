{-# LANGUAGE NoImplicitPrelude #-}
module Control.Arrow
  ( Arrow(..), Kleisli(..), returnA, (^>>), (>>^), (>>>), (<<<), (<<^), (^<<), ArrowZero(..),
    ArrowPlus(..), ArrowChoice(..), ArrowApply(..), ArrowMonad(..), leftApp, ArrowLoop(..)
  ) where

import Control.Category (Category, (<<<), (>>>))
import Control.Monad.Fix (MonadFix)
import Offside.Alternative (Alternative, MonadPlus)
import Offside.Prelude (Applicative, Either, Functor, Monad, Type)

infixr 5 <+>
infixr 3 ***, &&&
infixr 2 +++, |||
infixr 1 ^>>, >>^, <<^, ^<<

class Category a => Arrow a where
  arr :: (b -> c) -> a b c
  first :: a b c -> a (b, d) (c, d)
  second :: a b c -> a (d, b) (d, c)
  (***) :: a b c -> a b' c' -> a (b, b') (c, c')
  (&&&) :: a b c -> a b c' -> a b (c, c')
instance Arrow (->)

newtype Kleisli (m :: Type -> Type) a b = Kleisli {runKleisli :: a -> m b}
instance Functor m => Functor (Kleisli m a)
instance Applicative m => Applicative (Kleisli m a)
instance Monad m => Monad (Kleisli m a)
instance Alternative m => Alternative (Kleisli m a)
instance MonadPlus m => MonadPlus (Kleisli m a)
instance Monad m => Arrow (Kleisli m)
instance Monad m => ArrowApply (Kleisli m)
instance Monad m => ArrowChoice (Kleisli m)
instance MonadFix m => ArrowLoop (Kleisli m)
instance MonadPlus m => ArrowPlus (Kleisli m)
instance MonadPlus m => ArrowZero (Kleisli m)
instance Monad m => Category (Kleisli m)

returnA :: Arrow a => a b b
(^>>) :: Arrow a => (b -> c) -> a c d -> a b d
(>>^) :: Arrow a => a b c -> (c -> d) -> a b d

(<<^) :: Arrow a => a c d -> (b -> c) -> a b d
(^<<) :: Arrow a => (c -> d) -> a b c -> a b d

class Arrow a => ArrowZero a where
  zeroArrow :: a b c

class ArrowZero a => ArrowPlus a where
  (<+>) :: a b c -> a b c -> a b c

class Arrow a => ArrowChoice a where
  left :: a b c -> a (Either b d) (Either c d)
  right :: a b c -> a (Either d b) (Either d c)
  (+++) :: a b c -> a b' c' -> a (Either b b') (Either c c')
  (|||) :: a b d -> a c d -> a (Either b c) d
instance ArrowChoice (->)

class Arrow a => ArrowApply a where
  app :: a (a b c, b) c
instance ArrowApply (->)

newtype ArrowMonad (a :: Type -> Type -> Type) b = ArrowMonad (a () b)
instance Arrow a => Functor (ArrowMonad a)
instance Arrow a => Applicative (ArrowMonad a)
instance ArrowApply a => Monad (ArrowMonad a)
instance ArrowPlus a => Alternative (ArrowMonad a)
instance (ArrowApply a, ArrowPlus a) => MonadPlus (ArrowMonad a)

leftApp :: ArrowApply a => a b c -> a (Either b d) (Either c d)

class Arrow a => ArrowLoop a where
  loop :: a (b, d) (c, d) -> a b c
instance ArrowLoop (->)
