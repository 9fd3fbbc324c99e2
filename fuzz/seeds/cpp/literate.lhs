> x = 1

Prose.

\begin{code}
#ifdef Y
y = 2
#endif
\end{code}
