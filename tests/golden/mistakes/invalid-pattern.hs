rest (prefix ++ "!") = prefix
