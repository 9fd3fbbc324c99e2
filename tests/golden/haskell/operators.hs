infixr 5 +++

(x : xs) +++ ys = x : xs +++ ys
(f `on` g) x = f . g $ x + 1 * 2

negation a b = - a * b + (-b) == (a - b)
sections = [(+ 1 * 2), (1 * 2 +), (`div` 2), subtract 1]

type Nested a = a ~ Int => a `Either` a `Either` a

{-# RULES "+++" [1] forall xs. xs +++ [] = xs #-}
