{-# LANGUAGE DataKinds, FunctionalDependencies, GADTs, PatternSynonyms, TypeFamilies #-}
-- None of this is checked in full, and none of it may be refused.
module Gadts where

import Data.IORef

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool
  Pair :: Term a -> Term b -> Term (a, b)

evaluate :: Term a -> a
evaluate term = id $ case term of
  Number n -> n + 1
  Truth b -> not b
  Pair a b -> (evaluate a, evaluate b)

store :: Term a -> a -> IO a
store term start = do
  cell <- newIORef start
  case term of
    Number n -> writeIORef cell n
    Truth b -> writeIORef cell b
    _ -> pure ()
  readIORef cell

data Dict c = c => Dict

with :: Dict c -> (c => r) -> r
with Dict result = result

cast :: Dict (a ~ Int) -> a -> Int
cast proof x = with proof (x + 1)

data Nat = Zero | Next Nat

pattern One = Next Zero

type family Plus a b where
  Plus 'Zero b = b
  Plus ('Next a) b = 'Next (Plus a b)

data Vector n a where
  Nil :: Vector 'Zero a
  Cons :: a -> Vector n a -> Vector ('Next n) a

append :: Vector n a -> Vector m a -> Vector (Plus n m) a
append Nil ys = ys
append (Cons x xs) ys = Cons x (append xs ys)

class Collection c e | c -> e where
  first :: c -> e

instance Collection [a] a where
  first = head

shown = show (first [True])

-- With MonoLocalBinds the first use settles the second.
twice z = let parse text = const (read text) z in (parse "1" :: Int, show (parse "2"))

-- The constraint `Num [e]` is part of its type, though `e` is not known here.
prefixed c = first c : 2
