{-# LANGUAGE MagicHash, RecordWildCards #-}
module Rule where
import qualified Data.List as L
import GHC.Exts
data Shape = Dot | Line Int

-- accepted
skip ~(I# _) = ()
{-# SCC skip #-}

-- rejected: unknown-field "Dot"
size Dot {..} = 0

-- rejected: unknown-field "Line"
size Line {..} = 0

-- rejected: misplaced-syntax "qualifier"
isSort L.sort = True

-- rejected: missing-binding "absent"
{-# SCC absent #-}

-- rejected: invalid-declaration "~"
again ~(I# n) = I# n
