{-# LANGUAGE ExplicitForAll #-}
data Shown = forall a. Show a => Shown a
