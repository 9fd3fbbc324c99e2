#!/usr/bin/env runghc
qualified = (M.x, A.B.C, f.g, F.g, f M.. g, [A ..], [A.B ..], (M.+))
numbers = (0o17, 0XfF, 1.5e-3, 1e3, [1..2], 123456789012345678901234567890)
escapes = ("\SOH\SO\&H\^A\1234\x41\o101\"\
   \end", '\'', '"', '\DEL')
a --> b = a |-- b --| c
comments = 1 --- dashes
  {- outer {- inner -} outer -} {-# UNKNOWN pragma #-}
größe' = α ∘ Ωmega
