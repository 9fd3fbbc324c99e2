nothing = ''
