Double :: Int -> Int
