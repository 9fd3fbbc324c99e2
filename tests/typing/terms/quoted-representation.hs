{-# LANGUAGE TemplateHaskell #-}
module Rule where
import GHC.Exts
import Language.Haskell.TH

-- accepted
call :: forall r (a :: TYPE r) b. Code Q (a -> b) -> Code Q a -> Code Q b
call f x = [|| $$f $$x ||]
ignore :: forall r (a :: TYPE r). Code Q (a -> ())
ignore = [|| \x -> () ||]

-- rejected: kind-mismatch "size is not known"
ignore :: forall r (a :: TYPE r). a -> ()
ignore = \x -> ()
