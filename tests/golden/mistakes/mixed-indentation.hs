main = do
    first <- getLine
	second <- getLine
    putStrLn (first ++ second)
