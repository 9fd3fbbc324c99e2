{-# LANGUAGE Haskell2010 #-}
-- TypeFamilies implies KindSignatures, so only the first is asked for.
type family Element (c :: *) :: *
type family Key (c :: *) :: *

tags = [(, 1), (, 2)]
