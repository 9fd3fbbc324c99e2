-- offside: optional PostOrder unPostOrder leaves edges pathsToRoot pathsFromRoot
{-# LANGUAGE NoImplicitPrelude #-}
module Data.Tree
  ( Tree(..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF,
    unfoldForestM_BF, foldTree, flatten, levels, drawTree, drawForest, PostOrder(..), leaves, edges,
    pathsToRoot, pathsFromRoot
  ) where

import Control.Monad.Fix (MonadFix)
import Control.Monad.Zip (MonadZip)
import Offside.Prelude (Applicative, Eq, Foldable, Functor, Monad, NonEmpty, Ord, Read, Show,
  String, Traversable)

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
instance Eq a => Eq (Tree a)
instance Ord a => Ord (Tree a)
instance Show a => Show (Tree a)
instance Read a => Read (Tree a)
instance Functor Tree
instance Applicative Tree
instance Monad Tree
instance MonadFix Tree
instance Foldable Tree
instance Traversable Tree
instance MonadZip Tree

type Forest a = [Tree a]

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]

foldTree :: (a -> [b] -> b) -> Tree a -> b
flatten :: Tree a -> [a]
levels :: Tree a -> [[a]]

drawTree :: Tree String -> String
drawForest :: [Tree String] -> String

newtype PostOrder a = PostOrder {unPostOrder :: Tree a}
instance Eq a => Eq (PostOrder a)
instance Ord a => Ord (PostOrder a)
instance Show a => Show (PostOrder a)
instance Read a => Read (PostOrder a)
instance Functor PostOrder
instance Foldable PostOrder
instance Traversable PostOrder

leaves :: Tree a -> [a]
edges :: Tree a -> [(a, a)]
pathsToRoot, pathsFromRoot :: Tree a -> Tree (NonEmpty a)
