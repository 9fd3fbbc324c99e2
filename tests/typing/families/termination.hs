{-# LANGUAGE TypeFamilies #-}
module Rule where
type family F a

-- accepted
type instance F [a] = F a

-- rejected: extension-required "UndecidableInstances"
type instance F [a] = F [[a]]
