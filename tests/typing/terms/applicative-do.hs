{-# LANGUAGE ApplicativeDo #-}
module Rule where

-- accepted
f :: Applicative f => f Int -> f Int
f m = do { a <- m; b <- m; pure (a + b) }

-- rejected: missing-instance
f :: Applicative f => (Int -> f Int) -> f Int
f m = do { a <- m 1; b <- m a; pure b }
