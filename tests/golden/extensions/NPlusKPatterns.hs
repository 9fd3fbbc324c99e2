previous (n + 1) = n
