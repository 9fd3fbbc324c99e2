module Rule where
class C a

-- accepted
data A = A deriving Eq

-- rejected: cannot-derive
data A = A deriving C
