answer : Int
answer = 42
