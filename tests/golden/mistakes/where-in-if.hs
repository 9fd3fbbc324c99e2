sign n = if small where small = n < 0 then "-" else ""
