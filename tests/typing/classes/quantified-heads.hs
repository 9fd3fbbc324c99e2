{-# LANGUAGE QuantifiedConstraints, TypeFamilies #-}
module Rule where
import Data.Coerce
import Data.Kind
class C a
class D a b

-- accepted
f :: (forall a. Eq a => Eq (m a)) => m Int -> Bool
f x = x == x
class (forall a b. Coercible a b => Coercible (f a) (f b)) => Shaped f
class Walks t where walk :: Shaped f => (a -> f b) -> t a -> f (t b)
newtype Wrap t a = Wrap (t a)
deriving instance Walks t => Walks (Wrap t)

-- rejected: invalid-type "one class"
f :: (forall a. (Eq (m a), Show (m a))) => m Int
f = undefined

-- rejected: extension-required "UndecidableInstances"
f :: (forall a. Eq [m a] => Eq (m a)) => m Int
f = undefined

-- rejected: misplaced-syntax "constraint"
class (forall a -> Show a) => E b

-- rejected: kind-mismatch "of a class"
type Both = (C Int => C Bool) :: Constraint
instance Both
