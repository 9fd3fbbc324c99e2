module Rule where
import Data.Proxy
import GHC.Exts

-- accepted
type Unboxed = TYPE 'IntRep

-- rejected: extension-required "DataKinds"
data Shape = OwnRep | Vector
type Own = Proxy 'OwnRep
type Other = Proxy 'Vector

-- rejected: extension-required "DataKinds"
type Empty = Proxy '[Int]
