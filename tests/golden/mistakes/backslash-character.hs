slash = '\'
