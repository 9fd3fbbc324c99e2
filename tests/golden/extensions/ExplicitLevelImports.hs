import splice Data.List (sort)
import Data.Char quote
