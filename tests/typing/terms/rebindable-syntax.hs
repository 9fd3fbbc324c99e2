{-# LANGUAGE RebindableSyntax #-}
module Rule where
import Prelude hiding (fromInteger)
fromInteger :: Integer -> Char
fromInteger _ = 'n'

-- accepted
c :: Char
c = 1

-- rejected: type-mismatch
c :: Int
c = 1

-- rejected: not-in-scope "ifThenElse"
c = if True then 'a' else 'b'
