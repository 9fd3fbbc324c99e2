tag = (, True)
