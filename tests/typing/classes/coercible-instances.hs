{-# LANGUAGE DataKinds, TypeFamilies, UndecidableInstances #-}
module Rule (Box (..), ErrorMessage (Text, type (:<>:))) where
import Data.Coerce
import Data.Kind
import Data.Type.Coercion
import GHC.TypeLits
data family Box r a
data instance Box Int a = Box { item :: a }
newtype instance Box Bool a = Strict (Box Int a)

-- accepted
f :: Box Bool a -> a
f = item . coerce
g :: Coercion a b -> Coercion '[a] '[b]
g Coercion = Coercion
class items ~ '[] => Empty (items :: [Type])
instance (x : xs) ~ '[] => Empty (x : xs)

-- rejected: type-mismatch
g :: Coercion '[Int] '[Bool]
g = Coercion
