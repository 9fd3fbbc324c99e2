answer == 42
