data Colour = Red | Green

same = Red == Green

other = Green /= Red

largest :: a -> a -> a
largest x y = if x > y then x else y

half :: Int -> Int
half n = n / 2

text :: String
text = 3

shown = show not

call = 3 'x' :: Int

pairs = show [(1, Red)]

tidy input = show (read input)

vague :: Show a => Int
vague = 1

hole :: Int -> Bool
hole n = even n && _
