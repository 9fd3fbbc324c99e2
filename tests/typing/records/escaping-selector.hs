module Rule where
data T = forall a. T {hidden :: a, size :: Int}

-- accepted
n t = size t

-- rejected: type-mismatch "hidden type"
f t = hidden t `seq` ()
