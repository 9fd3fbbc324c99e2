{-# LANGUAGE TypeData #-}
type data Named = Named {name :: Named}
type data Strict = Strict !Named deriving (Eq)
