module Rule where

-- accepted
data Day = Monday | Friday deriving (Enum, Bounded)

-- rejected: cannot-derive "constructors without fields"
data T = T Int deriving Enum
