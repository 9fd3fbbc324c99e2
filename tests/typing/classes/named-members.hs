{-# LANGUAGE ConstraintKinds, TypeFamilies #-}
module Rule where

-- accepted
class Sized a where
  type Size a
  size, (<#>) :: a -> Int
  infixl 5 <#>, `Size`
  {-# MINIMAL size | (<#>) #-}

-- rejected: unknown-method "length"
class Sized a where
  size :: a -> Int
  {-# MINIMAL length #-}

-- rejected: unknown-method "<#>"
class Sized a where
  infixl 5 <#>
a <#> _ = a

-- accepted
type Printable = Show
data Unit = Unit deriving Printable

-- rejected: invalid-instance "synonym"
type Printable a = Show a
instance Printable (a -> b)

-- rejected: invalid-instance "synonym"
type Printable = Show
instance Printable (a -> b)
