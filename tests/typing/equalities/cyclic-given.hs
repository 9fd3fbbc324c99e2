{-# LANGUAGE TypeFamilies, DataKinds, GADTs, UndecidableInstances, UndecidableSuperClasses #-}
module Rule where
import Data.Kind
type family First (xs :: [Type]) :: Type where First (x ': _) = x
type family Rest (xs :: [Type]) :: [Type] where Rest (_ ': xs) = xs
type family Like (xs :: [Type]) (ys :: [Type]) :: Constraint where
  Like '[] ys = ys ~ '[]
  Like (_ ': _) ys = ys ~ (First ys ': Rest ys)
type family Each c (xs :: [Type]) (ys :: [Type]) :: Constraint where
  Each c (x ': xs) (y ': ys) = (c x y, Pairs c xs ys)
class (Like xs ys, Like ys xs, Each c xs ys) => Pairs c xs ys
data Choice (xs :: [Type]) where
  Here :: x -> Choice (x ': xs)
  There :: Choice xs -> Choice (x ': xs)

-- accepted
turn :: Pairs c xs ys => p c -> (forall x y. c x y => x -> y) -> Choice xs -> Choice ys
turn _ f (Here x) = Here (f x)
turn p f (There x) = There (turn p f x)

-- rejected: type-mismatch
turn :: Pairs c xs ys => p c -> Choice xs -> Choice ys
turn _ (Here x) = Here x
