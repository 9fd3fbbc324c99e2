{-# LANGUAGE GADTs #-}
data Term a where
  Number :: Int -> Maybe Int

data Hidden = forall a. Show a => Hidden a deriving (Show)

data Stack = [] | Push Int Stack

infixl 5 `plus`
infixr 5 `plus`

{-# INLINE pluss #-}
plus a b = a + b

default (Int)

default (Double)

instance c Int
