broken x = (x +

uses = broken 1 ++ "a"

wrong = not 'c'
