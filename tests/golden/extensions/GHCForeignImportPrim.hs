{-# LANGUAGE MagicHash, UnliftedFFITypes #-}
import GHC.Exts
foreign import prim "next" next# :: Int# -> Int#
