{-# LANGUAGE GADTs #-}
module Rule where
data E a where { I :: Int -> E Int }

-- accepted
deriving instance Show (E a)

-- rejected: cannot-derive "use `deriving instance`"
data G a where { G :: Int -> G Int } deriving Show
