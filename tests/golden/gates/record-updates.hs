data Counter = Counter {count :: Int}

blank = Counter {}
same counter = counter {}
