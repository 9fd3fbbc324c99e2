main = do
