{-# LANGUAGE TemplateHaskellQuotes #-}
-- From GHC 9.10.
module Rule where
import Language.Haskell.TH

-- accepted
one :: CodeQ Int
one = [|| 1 ||]

-- rejected: type-mismatch
one :: CodeQ Int
one = [|| 'c' ||]
