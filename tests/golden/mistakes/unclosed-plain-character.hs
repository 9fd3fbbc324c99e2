letter = 'a
