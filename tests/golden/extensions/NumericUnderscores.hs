million _000_000 = id 1_000_000
