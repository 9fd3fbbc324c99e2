pick (?) a b = a ?b
