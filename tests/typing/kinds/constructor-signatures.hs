{-# LANGUAGE GADTs #-}
module Rule where

-- accepted
data T a where
  A :: forall a. Eq a => a -> T a
  B :: (Int -> T Int)
  C :: forall a. ((forall b. b -> a) -> (T a))

-- rejected: misplaced-syntax "at its start"
data T a where A :: Eq a => Show a => T a

-- rejected: misplaced-syntax "at its start"
data T where A :: Int -> forall b. b -> T

-- rejected: misplaced-syntax "at its start"
data T where A :: (forall b. b -> T)

-- rejected: misplaced-syntax "braces"
data T :: forall {k} -> k -> *
