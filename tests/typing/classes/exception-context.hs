-- From GHC 9.10.
module Rule where
import Control.Exception

-- accepted
wrapped :: SomeException
wrapped = SomeException Overflow

-- rejected: missing-instance
wrapped :: SomeException
wrapped = SomeException 'c'
