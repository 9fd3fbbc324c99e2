{-# LANGUAGE TemplateHaskell #-}
module Rule where
import Language.Haskell.TH

-- accepted
f :: Int -> Code Q Int
f n = [|| n + 1 ||]

-- rejected: type-mismatch
f :: Code Q Int
f = [|| 'c' ||]

-- rejected: missing-instance
f :: (Int -> Int) -> Q Exp
f g = [| g 1 |]
