{-# LANGUAGE TypeFamilies, QuantifiedConstraints, UndecidableInstances #-}
module Rule where
type family T a
data D a = D (T a)
deriving instance Eq (T a) => Eq (D a)
same :: (forall x. Eq (T x) => Eq (f x)) => f Int -> Bool
same _ = True

-- accepted
x :: D Int -> Bool
x = same

-- rejected: missing-instance
data E a = E
x :: E Int -> Bool
x = same
