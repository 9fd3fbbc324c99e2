{-# LANGUAGE ExplicitForAll #-}
shown ∷ ∀ a. Show a ⇒ [a] → [String]
shown xs = [show x | x ← xs]
