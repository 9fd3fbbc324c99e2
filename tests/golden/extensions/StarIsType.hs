{-# LANGUAGE KindSignatures #-}
data Box (a :: *) = Box a
