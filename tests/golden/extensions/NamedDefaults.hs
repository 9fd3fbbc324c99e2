import Data.String
default IsString (String)
