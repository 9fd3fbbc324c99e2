newline = '\n
