module Rule where
data Some = forall a. Show a => Some a

-- accepted
f (Some x) = show x

-- rejected: type-mismatch "only known inside"
f (Some x) = x

-- rejected: missing-instance "the constructor that hides"
f (Some x) = x == x
