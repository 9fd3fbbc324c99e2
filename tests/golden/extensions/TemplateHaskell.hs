{-# LANGUAGE TemplateHaskellQuotes #-}
one = id $([| 1 |])
two = $$([|| 2 ||])
