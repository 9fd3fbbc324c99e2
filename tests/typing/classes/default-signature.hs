{-# LANGUAGE DefaultSignatures #-}
module Rule where
class Pretty a where
  pretty :: a -> String
  default pretty :: Show a => a -> String
  pretty = show

-- accepted
data A = A deriving Show
instance Pretty A

-- rejected: missing-instance "the default of `pretty`"
data A = A
instance Pretty A
