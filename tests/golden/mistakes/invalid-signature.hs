double n :: Int -> Int
