module Rule where
class Encode a where encode :: a -> String
newtype Value a = Value a
newtype Choice a = Choice a
newtype Always a = Always a
instance Encode (Value a) where encode _ = "value"
instance Encode (f (Choice a)) where encode _ = "choice"

-- accepted
deriving instance Encode (Always (Value a))

-- rejected: overlapping-instances
encoded :: Value a -> String
encoded = encode
