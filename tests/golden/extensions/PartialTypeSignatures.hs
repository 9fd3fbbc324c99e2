negated :: _ -> Bool
negated = not
