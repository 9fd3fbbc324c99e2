module Rule where
type Twice a = (a, a)
data Wrap f = Wrap (f Int)

-- accepted
p :: Twice Int
p = (1, 2)

-- rejected: partial-synonym
w :: Wrap Twice
w = undefined

-- rejected: cyclic-declaration
type Loop = [Loop]
