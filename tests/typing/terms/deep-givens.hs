{-# LANGUAGE Haskell2010, FlexibleContexts, RankNTypes #-}
module Rule where
class Allowed a where permit :: a -> Bool

-- accepted
check :: Int -> (Allowed Char => Bool)
check = const inner where inner = permit 'c'

-- accepted
check :: Int -> (Allowed Char => Bool)
check _ | permit 'c' = True
        | otherwise = False

-- rejected: missing-instance "Allowed"
check :: Int -> Bool
check = const inner where inner = permit 'c'
