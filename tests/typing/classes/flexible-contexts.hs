{-# LANGUAGE Haskell2010, UndecidableInstances #-}
module Rule where
class C a

-- accepted
instance C a => C [a]

-- rejected: extension-required "FlexibleContexts"
instance C (Maybe a) => C [a]
