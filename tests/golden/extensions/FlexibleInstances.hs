class Named a
instance Named [Char]
