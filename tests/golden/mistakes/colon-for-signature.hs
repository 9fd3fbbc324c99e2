double : Int -> Int
double n = 2 * n
