{-# LANGUAGE NamedFieldPuns, RecordWildCards #-}
module Records where

data Box a = Box {content :: a, weight :: Int} | Bag {content :: a} deriving (Eq, Show, Functor)

relabel box = box {content = "label"}

heavier box = box {weight = weight box + 1}

total Box {..} = content + fromIntegral weight

small = let content = 'x'; weight = 1 in Box {..}

unpack Box {content} = Bag {content}

newtype Tagged tag = Tagged {count :: Int}

retag :: Tagged Int -> Tagged Bool
retag tagged = tagged {count = 1}
