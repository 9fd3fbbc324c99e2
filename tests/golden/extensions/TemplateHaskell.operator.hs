import Splices
apply f = f $x
