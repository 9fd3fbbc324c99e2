import Data.Map

firsts :: [Int]
firsts = take 3 [1 ..]
