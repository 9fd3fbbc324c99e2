data Never
impossible :: Never -> a
impossible never = case never of {}
