import qualified Data.Map as M

data Table = M.Map Int Int
