data Sum = Int + Int
