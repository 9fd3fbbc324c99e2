import Data.Type.Equality (type (==))
