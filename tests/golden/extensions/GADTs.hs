{-# LANGUAGE GADTSyntax #-}
data Term a where
  Yes, No :: Term Bool
  Equal :: Eq a => Term a -> Term a -> Term Bool
