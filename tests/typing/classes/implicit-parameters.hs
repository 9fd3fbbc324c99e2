{-# LANGUAGE ImplicitParams #-}
module Rule where
import GHC.Stack

-- accepted
f :: (?width :: Int) => Int
f = ?width
n = let ?width = 3 in f
s = prettyCallStack callStack

-- rejected: missing-instance "nothing binds the implicit parameter"
n :: Int
n = ?width
