module Rule where

-- accepted
data Tag a = Tag
t :: (Tag Maybe, Tag Int)
t = (Tag, Tag)

-- rejected: kind-mismatch
data Box a = Box a
t :: Box Maybe
t = undefined
