import Data.Proxy
type Flags = Proxy '[ 'True, 'False]
type Pair = Proxy '(1, "one")
