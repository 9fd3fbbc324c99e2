import GHC.Exts
ranked xs = [x | x <- xs, then sortWith by x, then group by x using groupWith, then take 3]
