module Embed where

import Language.Haskell.TH

embedFile :: FilePath -> Q Exp
embedFile = stringE
