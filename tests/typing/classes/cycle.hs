module Rule where

-- accepted
class A a
class A a => B a

-- rejected: cyclic-declaration
class B a => A a
class A a => B a
