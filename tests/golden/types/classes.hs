{-# LANGUAGE DerivingStrategies, OverloadedStrings #-}
module Classes where

import Data.Functor.Identity
import Data.String
import Text.Printf

class Container f where
  empty :: f a
  insert :: a -> f a -> f a
  single :: a -> f a
  single x = insert x empty

instance Container [] where
  empty = []
  insert :: a -> [a] -> [a]
  insert = (:)

two x = insert x (single x)

class Convert a b where
  convert :: a -> b

instance Convert Int Integer where
  convert = toInteger

wide = convert (1 :: Int) :: Integer

data Phantom a = Phantom deriving (Show)

data Odd a b = Odd (Even b a) | End deriving (Eq)

data Even a b = Even a (Odd a b) deriving (Eq)

phantom = show (Phantom :: Phantom (Int -> Int))

equal x = Odd x == End

newtype Age = Age Int deriving newtype (Eq, Num)

older = Age 1 + 2

newtype Logged w a = Logged (w, a) deriving newtype (Functor, Applicative)

logged x = Logged x <* pure ()

newtype Name = Name String deriving newtype (Eq, IsString)

isRoot name = name == Name "root" || name == "admin"

type Printable a = (Show a, Eq a)

display :: Printable a => a -> String
display x = if x == x then show x else printf "%d" (0 :: Int)

plain = runIdentity (pure 'c')
