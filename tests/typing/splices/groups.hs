{-# LANGUAGE TemplateHaskell #-}
module Rule where
data Coin = Coin

-- accepted
instance Show Coin where show _ = "coin"
return []
shown = show Coin

-- accepted
class Named a where title :: a -> String
instance {-# OVERLAPPABLE #-} Named a where title _ = ""
early = title Coin
return []
instance Named Coin

-- accepted
early = lookup 'a' [('a', ())]
return []
lookup = ()

-- accepted
return []
count = 1

-- rejected: missing-instance "a splice stands before it"
shown = show Coin
return []
instance Show Coin

-- rejected: ambiguous-name
return []
lookup = ()
late = lookup

-- rejected: not-in-scope "move this declaration below that splice"
early = made
sequence (reverse [])

-- rejected: missing-instance
shown = show Coin
sequence (reverse [])
