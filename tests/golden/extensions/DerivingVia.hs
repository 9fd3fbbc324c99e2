import Data.Monoid (Sum (..))
newtype Score = Score Int deriving (Semigroup) via Sum Int
