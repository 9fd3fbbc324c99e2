{-# LANGUAGE TypeFamilies #-}
module Rule where
class Sized a where type Unit a
instance Sized [a] where type Unit [a] = Int

-- accepted
newtype Wrapped a = Wrapped a deriving Sized

-- rejected: extension-required "UndecidableInstances"
newtype Name = Name [Char] deriving Sized
