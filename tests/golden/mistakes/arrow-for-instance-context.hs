data Box a = Box a
instance Eq a -> Eq (Box a)
