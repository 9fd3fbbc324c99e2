{-# LANGUAGE PatternSynonyms #-}
class Shape a where
  area, edge :: a -> Int
  (area, edge) = (const 0, const 0)

instance Shape Int where
  infixl 5 `area`
  {-# MINIMAL area #-}

zero = 0
  where
    pattern Zero = 0

!strict = 1
