{-# LANGUAGE StrictData #-}
module Rule where
newtype Age = Age { years :: Int }
data Size = Size { width :: Int }

-- accepted
x = Age {}

-- rejected: missing-field "width"
x = Size {}
