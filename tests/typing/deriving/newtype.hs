{-# LANGUAGE DerivingStrategies #-}
module Rule where

-- accepted
newtype Age = Age Int deriving newtype (Eq, Num)

-- rejected: cannot-derive "not a newtype"
data Age = Age Int deriving newtype Num

-- rejected: missing-instance
newtype Name = Name Char deriving newtype Num
