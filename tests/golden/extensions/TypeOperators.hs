type a + b = Either a b
type Three = Int + Bool `Either` ()
