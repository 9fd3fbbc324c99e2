{-# LANGUAGE DataKinds, LambdaCase, MagicHash, PatternSynonyms, TypeFamilies, UnboxedSums, UnboxedTuples #-}
{-# LANGUAGE UnliftedNewtypes, ViewPatterns #-}
module Rule where
import GHC.Exts
newtype Wrap (a :: TYPE r) = Wrap a

-- accepted
f :: forall r (a :: TYPE r). (() -> a) -> Bool -> a
f k b = case b of { True -> k (); False -> k () }
g :: Int# -> Wrap Int#
g = Wrap
h :: forall r (a :: TYPE r). Int -> a
h _ = error "none"
data Lazy (a :: TYPE r) = Lazy (() -> a)
class Zero (a :: TYPE r) where zero :: () -> a
k :: Int# -> Bool
k n = tagToEnum# n

-- rejected: kind-mismatch "size"
f :: forall r (a :: TYPE r). (() -> a) -> ()
f k = let x = k () in ()

-- rejected: kind-mismatch "size"
f :: forall r (a :: TYPE r). (() -> a) -> ()
f k = case k () of _ -> ()

-- rejected: kind-mismatch "size"
f :: forall r (a :: TYPE r). a -> ()
f = \case {}

-- rejected: kind-mismatch "size"
f :: forall r (a :: TYPE r). () -> (# Int | a #)
f _ = (# 1 | #)

-- rejected: kind-mismatch "size"
f :: forall r (a :: TYPE r). a -> (# Int, a #)
f = (# 1, #)

-- rejected: kind-mismatch "size"
f :: forall r (a :: TYPE r). a -> Wrap a
f = Wrap

-- rejected: kind-mismatch "size"
f :: forall r (a :: TYPE r). Wrap a -> Wrap a
f = coerce

-- rejected: kind-mismatch "size"
f :: forall r (a :: TYPE r). a -> a
f = (`g` ()) where { g :: a -> () -> a; g = undefined }

-- rejected: kind-mismatch "size"
data T (a :: TYPE r) = T a

-- rejected: kind-mismatch "size"
pattern P :: forall r (a :: TYPE r). a -> Int
pattern P x <- (undefined -> x)

-- rejected: kind-mismatch "size"
type family R :: RuntimeRep
f :: forall (a :: TYPE R). a -> ()
f _ = ()

-- rejected: kind-mismatch
class C (a :: TYPE r) where method :: a

-- rejected: invalid-declaration "in terms of itself"
f = let { x = y +# 1#; y = x } in ()

-- rejected: invalid-type "enumeration"
f :: Int# -> Maybe Int
f n = tagToEnum# n
