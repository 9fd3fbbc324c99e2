import Data.List qualified as List
