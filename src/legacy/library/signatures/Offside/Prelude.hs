-- What the Prelude exports, and the types that its classes mention.
-- A variable `r` that is bound but unused keeps the place of a levity in type applications.
{-# LANGUAGE NoImplicitPrelude #-}
module Offside.Prelude where

infixr 9 .
infixl 9 !!
infixr 8 **, ^, ^^
infixl 7 *, `quot`, `rem`, `div`, `mod`, /
infixl 6 +, -
infixr 6 <>
infixr 5 ++, :|
infix 4 ==, /=, <, <=, >, >=, `elem`, `notElem`
infixl 4 <$, <$>, <*>, *>, <*
infixr 3 &&
infixr 2 ||
infixl 1 >>=, >>
infixr 1 =<<
infixr 0 $, `seq`, $!

data Bool = False | True deriving (Eq, Ord, Show, Read, Enum, Bounded)

(&&), (||) :: Bool -> Bool -> Bool
not :: Bool -> Bool
otherwise :: Bool

data Maybe a = Nothing | Just a deriving (Eq, Ord, Show, Read)
instance Semigroup a => Semigroup (Maybe a)
instance Semigroup a => Monoid (Maybe a)
instance Functor Maybe
instance Applicative Maybe
instance Monad Maybe
instance MonadFail Maybe
instance Foldable Maybe
instance Traversable Maybe

maybe :: b -> (a -> b) -> Maybe a -> b

data Either a b = Left a | Right b deriving (Eq, Ord, Show, Read)
instance Semigroup (Either a b)
instance Functor (Either a)
instance Applicative (Either e)
instance Monad (Either e)
instance Foldable (Either a)
instance Traversable (Either a)

either :: (a -> c) -> (b -> c) -> Either a b -> c

data Ordering = LT | EQ | GT deriving (Eq, Ord, Show, Read, Enum, Bounded)
instance Semigroup Ordering
instance Monoid Ordering

data Char
instance Eq Char
instance Ord Char
instance Show Char
instance Read Char
instance Enum Char
instance Bounded Char

type String = [Char]

fst :: (a, b) -> a
snd :: (a, b) -> b
curry :: ((a, b) -> c) -> a -> b -> c
uncurry :: (a -> b -> c) -> (a, b) -> c

class Eq a where
  (==), (/=) :: a -> a -> Bool
instance Eq ()
instance Eq a => Eq [a]

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
instance Ord ()
instance Ord a => Ord [a]

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
instance Enum ()

class Bounded a where
  minBound, maxBound :: a
instance Bounded ()

data Int
instance Eq Int
instance Ord Int
instance Show Int
instance Read Int
instance Enum Int
instance Bounded Int
instance Num Int
instance Real Int
instance Integral Int

data Integer
instance Eq Integer
instance Ord Integer
instance Show Integer
instance Read Integer
instance Enum Integer
instance Num Integer
instance Real Integer
instance Integral Integer

data Float
instance Eq Float
instance Ord Float
instance Show Float
instance Read Float
instance Enum Float
instance Num Float
instance Real Float
instance Fractional Float
instance Floating Float
instance RealFrac Float
instance RealFloat Float

data Double
instance Eq Double
instance Ord Double
instance Show Double
instance Read Double
instance Enum Double
instance Num Double
instance Real Double
instance Fractional Double
instance Floating Double
instance RealFrac Double
instance RealFloat Double

type Rational = Ratio Integer

data Word
instance Eq Word
instance Ord Word
instance Show Word
instance Read Word
instance Enum Word
instance Bounded Word
instance Num Word
instance Real Word
instance Integral Word

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh, log1p :: a -> a
  expm1, log1pexp, log1mexp :: a -> a

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a

subtract :: Num a => a -> a -> a
even, odd :: Integral a => a -> Bool
gcd, lcm :: Integral a => a -> a -> a
(^) :: (Num a, Integral b) => a -> b -> a
(^^) :: (Fractional a, Integral b) => a -> b -> a
fromIntegral :: (Integral a, Num b) => a -> b
realToFrac :: (Real a, Fractional b) => a -> b

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
instance Semigroup ()
instance Semigroup b => Semigroup (a -> b)
instance Semigroup [a]
instance (Semigroup a, Semigroup b) => Semigroup (a, b)
instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c)
instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d)
instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) =>
    Semigroup (a, b, c, d, e)

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
instance Monoid ()
instance Monoid b => Monoid (a -> b)
instance Monoid [a]
instance (Monoid a, Monoid b) => Monoid (a, b)
instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c)
instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d)
instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e)

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
instance Functor ((->) r)
instance Functor []
instance Functor ((,) a)
instance Functor ((,,) a b)
instance Functor ((,,,) a b c)
instance Functor ((,,,,) a b c d)
instance Functor ((,,,,,) a b c d e)
instance Functor ((,,,,,,) a b c d e f)

(<$>) :: Functor f => (a -> b) -> f a -> f b

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
instance Applicative ((->) r)
instance Applicative []
instance Monoid a => Applicative ((,) a)
instance (Monoid a, Monoid b) => Applicative ((,,) a b)
instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c)

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
instance Monad ((->) r)
instance Monad []
instance Monoid a => Monad ((,) a)
instance (Monoid a, Monoid b) => Monad ((,,) a b)
instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c)

class Monad m => MonadFail m where
  fail :: String -> m a
instance MonadFail []

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
(=<<) :: Monad m => (a -> m b) -> m a -> m b

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
instance Foldable []
instance Foldable ((,) a)

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
instance Traversable []
instance Traversable ((,) a)

id :: a -> a
const :: a -> b -> a
(.) :: (b -> c) -> (a -> b) -> a -> c
flip :: (a -> b -> c) -> b -> a -> c
($) :: forall r a b. (a -> b) -> a -> b
until :: (a -> Bool) -> (a -> a) -> a -> a
asTypeOf :: a -> a -> a
error, errorWithoutStackTrace :: forall r a. [Char] -> a
undefined :: forall r a. a
seq :: a -> b -> b
($!) :: forall r a b. (a -> b) -> a -> b

map :: (a -> b) -> [a] -> [b]
(++) :: [a] -> [a] -> [a]
filter :: (a -> Bool) -> [a] -> [a]
head, last :: [a] -> a
tail, init :: [a] -> [a]
(!!) :: [a] -> Int -> a
reverse :: [a] -> [a]

and, or :: Foldable t => t Bool -> Bool
any, all :: Foldable t => (a -> Bool) -> t a -> Bool
concat :: Foldable t => t [a] -> [a]
concatMap :: Foldable t => (a -> [b]) -> t a -> [b]

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl1 :: (a -> a -> a) -> [a] -> [a]
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr1 :: (a -> a -> a) -> [a] -> [a]

iterate :: (a -> a) -> a -> [a]
repeat :: a -> [a]
replicate :: Int -> a -> [a]
cycle :: [a] -> [a]

take, drop :: Int -> [a] -> [a]
takeWhile, dropWhile :: (a -> Bool) -> [a] -> [a]
span, break :: (a -> Bool) -> [a] -> ([a], [a])
splitAt :: Int -> [a] -> ([a], [a])

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
lookup :: Eq a => a -> [(a, b)] -> Maybe b

zip :: [a] -> [b] -> [(a, b)]
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
unzip :: [(a, b)] -> ([a], [b])
unzip3 :: [(a, b, c)] -> ([a], [b], [c])

lines, words :: String -> [String]
unlines, unwords :: [String] -> String

type ShowS = String -> String

class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
instance Show ()
instance Show a => Show [a]

shows :: Show a => a -> ShowS
showChar :: Char -> ShowS
showString :: String -> ShowS
showParen :: Bool -> ShowS -> ShowS

type ReadS a = String -> [(a, String)]

class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
instance Read ()
instance Read a => Read [a]

reads :: Read a => ReadS a
readParen :: Bool -> ReadS a -> ReadS a
read :: Read a => String -> a
lex :: ReadS String

data IO a
instance Semigroup a => Semigroup (IO a)
instance Monoid a => Monoid (IO a)
instance Functor IO
instance Applicative IO
instance Monad IO
instance MonadFail IO

putChar :: Char -> IO ()
putStr, putStrLn :: String -> IO ()
print :: Show a => a -> IO ()

getChar :: IO Char
getLine, getContents :: IO String
interact :: (String -> String) -> IO ()

type FilePath = String

readFile :: FilePath -> IO String
writeFile, appendFile :: FilePath -> String -> IO ()
readIO :: Read a => String -> IO a
readLn :: Read a => IO a

type IOError = IOException

ioError :: IOError -> IO a
userError :: String -> IOError

data Type

data Constraint

data NonEmpty a = a :| [a]
instance Eq a => Eq (NonEmpty a)
instance Ord a => Ord (NonEmpty a)
instance Show a => Show (NonEmpty a)
instance Read a => Read (NonEmpty a)
instance Semigroup (NonEmpty a)
instance Functor NonEmpty
instance Applicative NonEmpty
instance Monad NonEmpty
instance Foldable NonEmpty
instance Traversable NonEmpty

data Ratio a
instance Eq a => Eq (Ratio a)
instance Integral a => Ord (Ratio a)
instance Show a => Show (Ratio a)
instance (Integral a, Read a) => Read (Ratio a)
instance Integral a => Enum (Ratio a)
instance Integral a => Num (Ratio a)
instance Integral a => Real (Ratio a)
instance Integral a => Fractional (Ratio a)
instance Integral a => RealFrac (Ratio a)

data ReadPrec a
instance Functor ReadPrec
instance Applicative ReadPrec
instance Monad ReadPrec
instance MonadFail ReadPrec

data IOException
instance Eq IOException
instance Show IOException
