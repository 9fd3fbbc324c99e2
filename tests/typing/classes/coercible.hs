module Rule where
import Data.Coerce
newtype Age = Age Int

-- accepted
ages = coerce [1 :: Int] :: [Age]

-- rejected: type-mismatch "same representation"
x = coerce (1 :: Int) :: Bool
