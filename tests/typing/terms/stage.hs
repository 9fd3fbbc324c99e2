{-# LANGUAGE TemplateHaskell #-}
module Rule where
import Language.Haskell.TH

-- accepted
f :: Q Exp -> Q Exp
f e = [| not $e |]

-- rejected: stage-restriction
one :: Q Exp
one = [| 1 |]
x = $one
