{-# LANGUAGE PartialTypeSignatures, PatternSynonyms, RecursiveDo, StaticPointers, TypeAbstractions, RequiredTypeArguments #-}
-- From GHC 9.10.
module Rule where
import GHC.StaticPtr
data Box a = Box a
size = 1 :: Int

-- accepted
f :: Int -> StaticPtr (Int -> Int)
f _ = static (\n -> n + size + step) where step = 1 :: Int
g :: (Eq a, _) => a -> a
g = id
h :: forall size. size -> size
h = id
k :: (forall b -> a ~ b => r) -> Box a -> r
k next (Box @t _) = next t
m = k (\_ -> print 'c') (Box 'c')

-- rejected: invalid-type "`n`"
f :: Int -> StaticPtr Int
f n = static n

-- rejected: misplaced-syntax "last"
f :: (_, Eq a) => a -> a
f = id

-- rejected: misplaced-syntax "`_`"
class Num _ => C a

-- rejected: misplaced-syntax "`_`"
deriving instance (Eq a, _) => Eq (Box a)

-- rejected: not-in-scope "`size`"
f :: size -> size
f = id

-- rejected: duplicate-definition "`a`"
f :: Box (Int, Int) -> ()
f (Box @(a, a) _) = ()

-- rejected: duplicate-definition "`x`"
f :: IO ()
f = mdo { x <- pure 'a'; let { x = 'b' }; pure () }

-- rejected: duplicate-definition "pragma"
f = 'a'
{-# INLINE f #-}
{-# NOINLINE f #-}

-- rejected: invalid-type "result"
pattern P :: () => forall b. b -> Maybe b
pattern P x <- Just x

-- rejected: misplaced-syntax "pattern synonym"
pattern P :: forall a -> [a]
pattern P <- []

-- rejected: invalid-pattern
pattern P x = Just !x

-- rejected: invalid-pattern
pattern P x = Just ~x
