{-# LANGUAGE TypeFamilies #-}
module Rule where
type family Key a where
  Key Bool = Bool
  Key a = Int
data Row a = Row {key :: Key a, value :: a}

-- accepted
relabel :: Row Char -> Row ()
relabel row = row {value = ()}

-- rejected: type-mismatch
relabel :: Row Char -> Row Bool
relabel row = row {value = True}
