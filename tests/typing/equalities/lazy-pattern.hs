module Rule where
data S = forall a. S a

-- accepted
f (S _) = ()

-- rejected: invalid-pattern
f ~(S a) = ()
