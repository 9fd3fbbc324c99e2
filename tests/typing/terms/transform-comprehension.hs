{-# LANGUAGE TransformListComp #-}
module Rule where
import GHC.Exts

-- accepted
x = [(the a, sum b) | (a, b) <- [('a', 1)], then group by a using groupWith]

-- rejected: type-mismatch
x = [a | a <- "ab", then filter (== 'a')]
