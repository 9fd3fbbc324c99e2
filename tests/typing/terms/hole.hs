module Rule where

-- accepted
f :: Int -> Bool -> Bool
f n b = b

-- rejected: typed-hole "`b`"
f :: Int -> Bool -> Bool
f n b = _result
