{-# LANGUAGE CUSKs #-}
module Rule where
import Data.Kind

-- accepted
data T (m :: k -> Type) (a :: k) = Nil | Cons (m a) (T Maybe (m a))

-- rejected: kind-mismatch
data T m a = Nil | Cons (m a) (T Maybe (m a)) (T m Maybe)
