data Box a = Box a deriving (Eq, Functor)
