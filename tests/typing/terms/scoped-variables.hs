module Rule where

-- accepted
f :: forall a. [a] -> [a]
f xs = ys where { ys :: [a]; ys = xs }

-- rejected: type-mismatch "forall"
f :: [a] -> [a]
f xs = ys where { ys :: [a]; ys = xs }
