{-# LANGUAGE DataKinds #-}
module Rule where
import GHC.TypeLits
data Row (n :: Nat)
split :: k <= n => Row n -> (Row k, Row (n - k))
split = undefined

-- accepted
rest :: 1 <= n => Row n -> Row (n - 1)
rest = snd . split

-- rejected: custom-type-error
rest :: 1 <= n => Row n -> Row (n - 2)
rest = snd . split
