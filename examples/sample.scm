; The seconds left over after whole hours.
(mod (+ 100000 (* 2 -3)) (* 60 60))
