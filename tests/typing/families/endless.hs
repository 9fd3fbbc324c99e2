{-# LANGUAGE TypeFamilies, UndecidableInstances #-}
module Rule where
type family F a where { F [a] = F [[a]]; F a = a }

-- accepted
x :: F Int
x = 1

-- rejected: endless-constraint
x :: F [Int]
x = 'c'
