pick flag = if flag then "yes" else 'n'

items = [True, False, "maybe"]

half :: Int -> String
half n = n `div` 2

check n = if length n then 1 else 2

describe :: Maybe Int -> String
describe value = case value of
  [] -> "nothing"

identity :: a -> b
identity x = x

outer :: a -> a
outer x = inner
  where
    inner :: a
    inner = x

selfApply f = f f

data Hidden = forall a. Hidden a

reveal (Hidden x) = x

main = "hello"
