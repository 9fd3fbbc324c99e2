module M where
{ f = do
 { a; b }
; g = 1 }
