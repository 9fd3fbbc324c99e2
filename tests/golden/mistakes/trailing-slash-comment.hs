answer = 42 // what it is in the end
