both = \cases
  True True -> True
  _ _ -> False
