import Data.Maybe (maybe (..))
