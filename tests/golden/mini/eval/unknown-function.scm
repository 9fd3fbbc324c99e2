(frob 1)
