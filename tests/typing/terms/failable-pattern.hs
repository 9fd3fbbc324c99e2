module Rule where

-- accepted
f :: MonadFail m => m (Maybe a) -> m a
f m = do { Just x <- m; pure x }

-- rejected: missing-instance
f :: Monad m => m (Maybe a) -> m a
f m = do { Just x <- m; pure x }
