{-# LANGUAGE QualifiedDo #-}
module Rule where
import Prelude
import qualified Prelude as P

-- accepted
x = P.do { a <- Just 1; Just a }

-- rejected: type-mismatch
x = P.do { a <- Just 1; [a] }
