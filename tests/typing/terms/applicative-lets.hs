{-# LANGUAGE ApplicativeDo #-}
module Rule where

-- accepted
total :: Applicative f => f Int -> f Int
total get = do
  let twice = fmap (* 2) get
  one <- twice
  let step = 1
  other <- get
  pure (one + other + step)

-- accepted
total :: Functor f => f Int -> f Int
total get = do
  let twice = fmap (* 2) get
  one <- twice
  pure one

-- rejected: missing-instance "Monad"
total :: Applicative f => f Int -> f Int
total get = do
  one <- get
  other <- get
  let both = one + other
  pure both

-- rejected: missing-instance "Monad"
total :: Applicative f => f (Int, Int) -> f Int
total get = do
  (one, _) <- get
  other <- get
  pure (one + fst other)
