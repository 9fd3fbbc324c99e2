{-# LANGUAGE PatternSynonyms, ViewPatterns #-}
module Rule where
pattern Pair :: a -> b -> (a, b)
pattern Pair x y = (x, y)
pattern Even :: Int
pattern Even <- (even -> True)

-- accepted
f (Pair Even y) = Pair y 'c'

-- rejected: invalid-expression "only be used in patterns"
x = Even

-- rejected: invalid-pattern
pattern First x = (x, _)

-- rejected: cyclic-declaration
pattern Loop x <- Just (Loop x)
