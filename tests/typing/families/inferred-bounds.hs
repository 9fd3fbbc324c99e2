{-# LANGUAGE DataKinds #-}
module Rule where
import GHC.TypeLits
data Row (n :: Nat)
first :: 1 <= n => Row n -> Int
first _ = 0
again row = first row

-- accepted
one :: Row 2 -> Int
one = again

-- rejected: custom-type-error
none :: Row 0 -> Int
none = again
