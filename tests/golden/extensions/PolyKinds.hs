{-# LANGUAGE KindSignatures #-}
data Tag (a :: k) = Tag
