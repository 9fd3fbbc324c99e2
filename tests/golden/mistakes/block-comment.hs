/* the answer,
   at last */
answer = 42
