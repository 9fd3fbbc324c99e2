{-# LANGUAGE TemplateHaskell #-}
import Language.Haskell.TH

one :: Q Exp
one = [| 1 |]

number = $one
