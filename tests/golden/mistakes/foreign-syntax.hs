sign n = if n < 0 then "-" elif n > 0 then "+" else ""
