{-# LANGUAGE GADTs, ImpredicativeTypes #-}
module Rule where

-- accepted
data T a where { T :: T Int }

-- rejected: type-mismatch "has to build that type"
data T a where { T :: Maybe a }

-- rejected: invalid-type "the result of a constructor"
data T a where { T :: T (forall s. s) }
