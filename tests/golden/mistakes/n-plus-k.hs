predecessor (n + 1) = n
