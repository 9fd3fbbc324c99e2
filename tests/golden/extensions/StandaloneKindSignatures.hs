type Box :: * -> *
data Box a = Box a
