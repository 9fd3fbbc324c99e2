text = "one \ two"
