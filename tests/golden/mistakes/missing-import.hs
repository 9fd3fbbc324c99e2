import Data.List
Data.Char (ord)
import Data.Maybe
