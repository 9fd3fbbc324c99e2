{-# LANGUAGE RoleAnnotations #-}
module Rule where
import Data.Coerce
newtype Age = Age Int
type role Sorted nominal
data Sorted a = Sorted [a]

-- accepted
f :: Sorted Age -> Sorted Age
f = coerce

-- rejected: type-mismatch
f :: Sorted Int -> Sorted Age
f = coerce

-- rejected: invalid-role
type role Box phantom
data Box a = Box a
