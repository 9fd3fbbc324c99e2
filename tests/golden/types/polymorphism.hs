module Polymorphism where

import Control.Exception
import Control.Monad.ST
import Data.Functor.Const
import Data.Proxy
import Data.STRef
import Data.Typeable

sumTo n = runST $ do
  total <- newSTRef 0
  mapM_ (\i -> modifySTRef total (+ i)) [1 .. n]
  readSTRef total

masked = mask $ \restore -> restore (print 'a') >> restore getLine

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

left :: Lens (a, b) a
left f (a, b) = fmap (,b) (f a)

view :: Lens s a -> s -> a
view lens = getConst . lens Const

inner = view (left . left) (('a', ()), ())

newtype Church = Church {run :: forall a. (a -> a) -> a -> a}

counted (Church n) = (n succ 'a', n not True)

next n = Church (\step -> step . run n step)

data Showable = forall a. Show a => Showable a

shown items = [show item | Showable item <- items]

everything :: forall a. (Bounded a, Enum a) => [a]
everything = [first ..]
  where
    first :: a
    first = minBound

listed (x :: a) = [x :: a]

parsed = read @Int "1"

named = typeRep (Proxy @Maybe)

caught = handle (\(problem :: IOException) -> print problem)
