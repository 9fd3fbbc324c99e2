{- outer {- inner -}
answer = 42
