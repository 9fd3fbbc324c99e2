number = read @Int
