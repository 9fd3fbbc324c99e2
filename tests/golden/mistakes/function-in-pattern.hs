isEmpty (length xs) = True
