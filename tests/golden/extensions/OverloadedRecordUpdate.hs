{-# LANGUAGE OverloadedRecordDot, RebindableSyntax #-}
move getField setField person c = person {address.city = c}
