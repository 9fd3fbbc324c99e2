import Data.List (sort nub)
