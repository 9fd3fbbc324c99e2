{-# LANGUAGE UnicodeSyntax #-}
same :: a ⊸ a
same x = x
