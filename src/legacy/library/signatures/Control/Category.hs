{-# LANGUAGE NoImplicitPrelude #-}
module Control.Category (Category(..), (<<<), (>>>)) where

import Offside.Prelude (Type)

infixr 9 .
infixr 1 <<<, >>>

class Category (cat :: k -> k -> Type) where
  id :: cat a a
  (.) :: cat b c -> cat a b -> cat a c
instance Category (->)

(<<<) :: Category cat => cat b c -> cat a b -> cat a c
(>>>) :: Category cat => cat a b -> cat b c -> cat a c
