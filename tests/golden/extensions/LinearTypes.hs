same :: a %1 -> a
same x = x
