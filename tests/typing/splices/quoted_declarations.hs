{-# LANGUAGE TemplateHaskell #-}
module Rule where
import Language.Haskell.TH

-- accepted
$([d| data Coin = Heads | Tails deriving Show
      lookup :: Coin -> Bool
      lookup coin = fair
      heads = lookup Heads |])
fair = True
shown = (show Tails, heads)

-- accepted
showable :: Name -> Q [Dec]
showable name = [d| instance Show $(conT name) where show _ = $(stringE (nameBase name)) |]

-- rejected: type-mismatch
[d| flipped = not 'a' |]

-- rejected: type-mismatch
[d| fair = True |]
wrong :: Char
wrong = fair

-- accepted
twice :: Int -> String
twice n = $([| $(stringE "a") ++ show (n + n) |])

-- rejected: type-mismatch
twice :: Int -> Bool
twice n = $([| n + n |])

-- rejected: not-in-scope "fair"
early = fair
[d| fair = True |]

-- rejected: not-in-scope "Shw"
showable name = [d| instance Shw $(conT name) |] :: Q [Dec]
