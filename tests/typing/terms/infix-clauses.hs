module Rule where
data Chain = End | Int :+ Chain
infixr 5 :+

-- accepted
(x:_) +++ _ = x

-- accepted
infixl 4 +++
x:_ +++ _:_ = x

-- accepted
infixr 5 +++
_ +++ y:_ = y

-- accepted
first = 1 where
  infix 1 `over`
  x:_ `over` _ = x

-- accepted
instance Eq Chain where
  x :+ _ == y :+ _ = x == y

-- rejected: fixity-conflict "+++"
x:_ +++ _ = x

-- rejected: fixity-conflict "+++"
infixr 5 +++
x:_ +++ _ = x

-- rejected: fixity-conflict "<>"
instance Semigroup Chain where
  x :+ _ <> ys = x :+ ys
