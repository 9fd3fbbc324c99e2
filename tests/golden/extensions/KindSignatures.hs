data Wrap (f :: * -> *) = Wrap (f (Int :: *))
