The answer, café style:

> answer = 42
question = 6 * 9

\begin{code}
wrong = not "answer"
\end{code}
