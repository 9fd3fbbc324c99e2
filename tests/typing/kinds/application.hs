module Rule where
import Data.Kind
type Tag :: forall k. k -> Type
data Tag a = Tag

-- accepted
p :: Tag @Type Int
p = Tag

-- rejected: kind-mismatch "takes no argument with `@`"
p :: Maybe @Type Int
p = Nothing
