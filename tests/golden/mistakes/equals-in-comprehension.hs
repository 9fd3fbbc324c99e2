doubled = [2 * n | n = [1, 2]]
