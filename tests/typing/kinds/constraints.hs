module Rule where
import Data.Kind
type Both a = (Show a, Eq a)

-- accepted
f :: Both a => a -> String
f x = if x == x then show x else ""

-- rejected: kind-mismatch "is a class constraint"
f :: Show a -> a
f = undefined
