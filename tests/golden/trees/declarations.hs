module M (f, T (..), U (A, b), module X) where
import qualified Data.Map as Map hiding (map)
import X ()
infixr 5 +++, `op`
type Pair a = (a, a)
data T a = A !Int a | a :+ [a] | R { x, y :: Int } deriving (Eq, Ord)
newtype N = N (Int -> Int) deriving Show
class Eq a => C a where { m :: a -> a; m = id }
instance (C a, C b) => C (a, b)
default (Int)
foreign import ccall unsafe "sin" sine :: Double -> Double
