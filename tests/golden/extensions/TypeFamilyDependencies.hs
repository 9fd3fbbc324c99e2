{-# LANGUAGE TypeFamilies #-}
type family Boxed a = r | r -> a
