The answer, café style:

> answer = 42
question = 6 * 9

> wrong = not "answer"
