sorted = sort "cab"
import Data.List
