answer = not "yes"
