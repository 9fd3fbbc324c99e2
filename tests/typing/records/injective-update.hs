{-# LANGUAGE TypeFamilyDependencies #-}
module Rule where
type family Located p a = r | r -> a
type instance Located Int a = [a]
type family Extra p
type instance Extra Int = ()
describe :: Show p => t p -> ()
describe _ = ()

-- accepted
data Item p = Item
data Unit p = Unit {items :: Located p (Item p), notes :: [Extra p]}
cleared :: Unit Int -> ()
cleared unit = describe unit {notes = []}

-- rejected: ambiguous-type
data Unit p = Unit {extra :: Extra p, notes :: [Extra p]}
cleared :: Unit Int -> ()
cleared unit = describe unit {notes = []}
