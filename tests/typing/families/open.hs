{-# LANGUAGE TypeFamilies #-}
module Rule where
type family Element c
type instance Element [a] = a

-- accepted
first :: [a] -> Element [a]
first = head

-- rejected: type-mismatch "no equation of the family fits"
first :: Maybe a -> Element (Maybe a)
first (Just x) = x
