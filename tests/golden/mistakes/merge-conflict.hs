<<<<<<< ours
answer = 41
=======
answer = 42
>>>>>>> theirs
