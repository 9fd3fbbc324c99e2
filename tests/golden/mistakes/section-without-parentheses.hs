steps = [+ 1, (* 2)]
