{-# LANGUAGE MonoLocalBinds #-}
module Rule where

-- accepted
f x = let same y = y in (same x, same True)

-- rejected: type-mismatch
f x = let pair y = (x, y) in (pair 'a', pair True)
