{-# LANGUAGE TypeFamilies #-}
module Rule where
import Data.Data (Data)
data family Store (a :: k)
data Opaque = Opaque

-- accepted
data instance Store Opaque = Store Int deriving Data

-- rejected: missing-instance
data instance Store Opaque = Store Opaque deriving Data
