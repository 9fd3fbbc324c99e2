sign n = if | n < 0 -> -1
            | n > 0, even n -> 2
            | otherwise -> 0
