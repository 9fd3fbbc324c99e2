size = length "abc") + 1
