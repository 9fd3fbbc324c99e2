data Ord a => Sorted a = Sorted [a]
