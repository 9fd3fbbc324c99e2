infixl 5 +++
infixr 5 ***
a +++ b = a ++ b
a *** b = b ++ a
text = "a" +++ "b" *** "c"
