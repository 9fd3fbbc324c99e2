swapped = take "abc" (length "ab")

parentheses = putStrLn show 'c'

missing :: [Int]
missing = zipWith (+) [1, 2]

extra = not True False

joined :: String -> String
joined text = text : "!"

composed :: String
composed = unwords . words "a b"

applied :: String -> Int
applied = length $ words

add :: Int -> Int -> Int
add x = x

plus :: Int -> Int
plus x y = x + y
