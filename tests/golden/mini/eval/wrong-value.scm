(+ 1 (quote (a b)))
