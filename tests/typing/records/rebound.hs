{-# LANGUAGE AllowAmbiguousTypes, DataKinds, FunctionalDependencies, MonadComprehensions, NPlusKPatterns #-}
{-# LANGUAGE OverloadedLabels, OverloadedRecordDot, OverloadedRecordUpdate, RebindableSyntax #-}
module Rule where
import Prelude
import GHC.TypeLits
class Has (x :: Symbol) r a | x r -> a
getField :: forall x r a. Has x r a => r -> a
getField = undefined
setField :: forall x r a. Has x r a => r -> a -> r
setField = undefined
fromLabel :: forall x. KnownSymbol x => String
fromLabel = ""
guard :: Bool -> [()]
guard _ = []
data Inner = Inner
data Outer = Outer
instance Has "inner" Outer Inner
instance Has "size" Inner Int

-- accepted
b :: Outer -> [Int]
b outer = outer.inner.size : map (.inner.size) [outer]
c :: Outer -> Outer
c outer = outer{inner.size = 1}
d :: String
d = #name
e :: Int -> Int
e (n + 1) = n
f :: [Int]
f = [n | n <- b Outer, n > 0]

-- rejected: missing-instance "width"
b :: Outer -> Int
b outer = outer.inner.width

-- rejected: type-mismatch
c :: Outer -> Outer
c outer = outer{inner.size = 'c'}

-- rejected: type-mismatch
d :: Int
d = #name

-- rejected: type-mismatch
f :: Maybe Int
f = [1 | True]
