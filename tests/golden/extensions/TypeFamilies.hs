type family Element c where
  Element [a] = a
data family Vector a
newtype instance Vector Bool = Bits Integer
class Keyed a where
  type Key a
  type Key a = Int
