{- the answer
answer = 42
