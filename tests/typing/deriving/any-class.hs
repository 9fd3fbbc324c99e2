{-# LANGUAGE DeriveAnyClass, DefaultSignatures #-}
module Rule where
class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty = show

-- accepted
data A = A deriving (Show, Pretty)

-- rejected: missing-instance
data A = A deriving Pretty
