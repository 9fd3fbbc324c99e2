{-# LANGUAGE Haskell2010, TypeFamilies, LinearTypes, TemplateHaskellQuotes, MagicHash #-}
import GHC.Exts
import Language.Haskell.TH (Dec, Q)

same :: (a ~ b) => a -> b
same x = x
{-# RULES "same" forall (x :: Int). same x = x #-}

linear :: a %1 -> a
linear x = x

type family a `Or` b
type instance Int `Or` b = b

quoted :: Q [Dec]
quoted = [d| data T where { C :: T }; class Two a b |]
