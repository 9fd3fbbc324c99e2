{-# LANGUAGE ExtendedDefaultRules #-}
module Rule where

-- accepted
x = show (reverse [])

-- rejected: ambiguous-type
class C a where c :: a
x = c `seq` ()
