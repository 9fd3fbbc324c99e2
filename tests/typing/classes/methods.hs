module Rule where
class C a where { c :: a -> Int }

-- accepted
instance C Bool where { c :: Bool -> Int; c _ = 1; {-# INLINE c #-} }

-- rejected: unknown-method
instance C Bool where d _ = 1

-- rejected: type-mismatch
instance C Bool where { c :: Char -> Int; c _ = 1 }

-- rejected: missing-binding
instance C Bool where { {-# INLINE c #-} }
