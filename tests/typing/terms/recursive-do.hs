{-# LANGUAGE RecursiveDo #-}
module Rule where
import Control.Monad.Fix

-- accepted
f :: MonadFix m => m [Int]
f = mdo { xs <- pure (1 : xs); pure xs }

-- rejected: missing-instance
f :: Monad m => m [Int]
f = mdo { xs <- pure (1 : xs); pure xs }
