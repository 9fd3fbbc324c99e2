type Forest = [Forest]

first :: [a] -> Maybe
first = undefined

second :: Maybe Int Bool
second = Nothing

third :: Show a -> a -> String
third = undefined

fourth :: Maybe a => a
fourth = undefined

instance Functor Bool

type Result a = Either String a

newtype Wrap f = Wrap (f Int)

answer :: Wrap Result
answer = undefined
