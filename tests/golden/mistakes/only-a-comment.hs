
# nothing else
