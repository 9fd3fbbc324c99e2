data Size = Small | Exactly Int deriving (Enum)

data Test a = Test (a -> Bool) deriving (Functor)

data Money = Money Int deriving (Num)

data Rank = Low | High deriving (Ord)

data Action = Action (IO ()) deriving (Show)
