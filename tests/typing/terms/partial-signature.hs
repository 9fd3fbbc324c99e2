{-# LANGUAGE PartialTypeSignatures #-}
module Rule where

-- accepted
f :: _ => a -> _
f x = show x

-- rejected: type-mismatch
f :: _ -> Bool
f x = 'c'

-- rejected: invalid-type "the signature of a method"
class C a where c :: _ -> a

-- accepted
pair :: n ~ Int => n -> (n, _)
pair n = (n + length "a", 'c')

-- accepted
class Allowed e
risky :: Allowed () => Int
risky = 1
wrapped :: (Allowed (), _) => _
wrapped = risky

-- accepted
second :: forall a f. f a -> _ -> f a
second x _ = x
use = second @Int @Maybe Nothing 'c'

-- rejected: missing-instance "Show a"
f :: Eq a => a -> _
f x = show x

-- rejected: type-mismatch
f :: a -> _ -> a
f _ _ = 'c'
