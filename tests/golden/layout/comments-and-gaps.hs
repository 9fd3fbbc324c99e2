f = do
  a "one \
\two" b
  {- before -} c
{- in the margin
-}
  d
