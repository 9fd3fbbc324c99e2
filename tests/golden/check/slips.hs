a = 5 – 3

b = 1 != 2

c = 1 # the first one

d = map (\x -> x) [true]

e = 3# + 1

successor :: int -> int
successor n = length [n]
