module Inference where

compose f g x = f (g x)

twice f = f . f

pair = let same x = x in (same 'a', same True)

isEven 0 = True
isEven n = isOdd (n - 1)

isOdd 0 = False
isOdd n = isEven (n - 1)

between low high x = low <= x && x <= high && x /= low

-- The constraint has no instance here, but a caller may bring one.
append x = x ++ 1

(identity, constant) = (id, const)

both = (identity 1, identity 'c')

evens xs = [x | Just x <- xs, let half = x `div` 2, half * 2 == x]

echo = do
  line <- getLine
  mapM_ putStrLn (words line)

firstOf action = do
  x : _ <- action
  return x

x <+> y = x ++ " " ++ y

sections = map (`div` 2) . map (subtract 1) . map (2 ^) $ [length ""]

triple = (,'a',)

data Nested a = Flat | Nest a (Nested [a]) deriving (Show)

depth :: Nested a -> Int
depth Flat = 0
depth (Nest _ rest) = 1 + depth rest

data Fix f = In (f (Fix f))

fold algebra (In layer) = algebra (fmap (fold algebra) layer)

foreign import ccall "sin" sine :: Double -> Double
