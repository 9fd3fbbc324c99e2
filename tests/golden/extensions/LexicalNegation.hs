f x = abs -x
decrement = (- 1)
