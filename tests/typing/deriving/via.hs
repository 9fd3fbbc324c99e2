{-# LANGUAGE DerivingVia #-}
module Rule where
import Data.Monoid

-- accepted
newtype Score = Score Int deriving (Semigroup, Monoid) via Sum Int

-- rejected: type-mismatch "cannot be coerced"
newtype Score = Score Bool deriving Semigroup via Sum Int
