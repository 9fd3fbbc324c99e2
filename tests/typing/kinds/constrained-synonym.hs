module Rule where
import GHC.Stack

-- accepted
type Traced a = HasCallStack => a
f :: Traced Int
f = 1

-- rejected: invalid-type "implicit parameter"
class HasCallStack => C a

-- rejected: invalid-type "implicit parameter"
data T = T
instance HasCallStack => Show T
