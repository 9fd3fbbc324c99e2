width :: (?columns :: Int) => Int
width = let ?columns = ?columns - 1 in ?columns
