f !x = x
