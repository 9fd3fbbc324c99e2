{-# LANGUAGE QuasiQuotes #-}
copy xs = [x|x <- xs]
