import qualified Data.Map as M

data Table = M.Map Int Int
data List a = Nil | a : (List a)
data () = Unit
