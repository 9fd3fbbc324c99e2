{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns #-}
module Rule where
import Data.Typeable
data Boxed t where Boxed :: Typeable v => v -> Boxed ()
pattern Holding :: forall v t. Typeable v => t ~ () => v -> Boxed t
pattern Holding v <- Boxed (cast -> Just v)

-- accepted
letter :: Boxed t -> Char
letter (Holding @Char c) = c

-- rejected: type-mismatch
letter :: Boxed t -> Char
letter (Holding @Bool c) = c
