module Hamlet where

import Language.Haskell.TH
import Language.Haskell.TH.Quote

shamlet :: QuasiQuoter
shamlet = undefined

shamletFile :: FilePath -> Q Exp
shamletFile = fail
