{-# LANGUAGE PolyKinds, StandaloneKindSignatures, ExplicitForAll #-}
type Tag :: forall k. k -> *
data Tag @k a = Tag
