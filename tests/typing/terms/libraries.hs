module Rule where
import Control.Monad.State
import qualified Data.Text as T

-- accepted
count :: T.Text -> State Int ()
count t = modify (+ T.length t)

-- rejected: not-in-scope "T.length"
count t = T.lenght t

-- rejected: type-mismatch "pack"
count :: String -> State Int ()
count t = put (T.length t)
