{-# LANGUAGE TypeFamilyDependencies #-}
module Rule where
type family F a = r | r -> a
type instance F Int = Bool

-- accepted
same :: F a -> F a
same x = x

-- rejected: invalid-instance "the family is injective"
type instance F Char = Bool

-- rejected: invalid-instance "does not determine"
type instance F [a] = Int

-- rejected: extension-required "UndecidableInstances"
type instance F [a] = [F a]
