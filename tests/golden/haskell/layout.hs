{-# OPTIONS_GHC -XMultiWayIf #-}
{-# LANGUAGE LambdaCase #-}
-- Comments are dropped.
module Layout (main, Shape (..), module Data.List) where

import Data.List hiding (sort)
import Data.Map qualified as Map

data Shape = Dot | Box {width, height :: !Int} deriving (Eq)

class Eq a => Sized a where
  size :: a -> Int
  {-# MINIMAL size #-}

main = do
  let area = \case
        Dot -> 0
        Box w h | w > 0, h > 0 -> w * h
                | otherwise -> 0
  if | area Dot == 0 -> pure ()
     | otherwise -> fail message
  where
    message = "a dot \
              \has an area"
