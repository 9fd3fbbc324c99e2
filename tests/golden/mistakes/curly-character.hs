letter = ‘a’
