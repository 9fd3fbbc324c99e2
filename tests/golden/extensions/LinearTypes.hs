{-# LANGUAGE UnicodeSyntax #-}
same :: a %1 -> a
same x = x
again :: a ⊸ a
again x = x
