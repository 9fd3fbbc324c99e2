module Rule where
import Data.Typeable

-- accepted
f :: Typeable a => [a] -> TypeRep
f = typeOf

-- rejected: missing-instance
f :: [a] -> TypeRep
f = typeOf

-- rejected: invalid-instance "only the compiler"
data T
instance Typeable T
