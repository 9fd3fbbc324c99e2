{-# LANGUAGE MultiParamTypeClasses #-}
class Container c e | c -> e
