{-# LANGUAGE MagicHash #-}
import GHC.Exts
byte f = f 255#Word8
