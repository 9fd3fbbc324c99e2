negative = \x –> negate x
