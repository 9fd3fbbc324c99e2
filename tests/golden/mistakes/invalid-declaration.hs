infixl 10 +++
a +++ b = a ++ b
