isEmpty (length -> 0) = True
