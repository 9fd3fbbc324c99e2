primes =
  [ 2
  , 3
  , 5

count = length primes
