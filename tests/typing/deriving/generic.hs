module Rule where
import GHC.Generics
class Plain f
instance Plain U1
instance Plain f => Plain (M1 i c f)
instance (Plain f, Plain g) => Plain (f :+: g)
plain :: (Generic a, Plain (Rep a)) => a -> ()
plain _ = ()

-- accepted
data A = A | B deriving Generic
x = plain A

-- rejected: missing-instance
data A = A Int deriving Generic
x = plain (A 1)
