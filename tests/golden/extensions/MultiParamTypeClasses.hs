class Convert a b
