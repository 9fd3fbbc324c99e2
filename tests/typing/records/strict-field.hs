{-# LANGUAGE RecordWildCards #-}
module Rule where
data P = P {name :: !String, age :: Int}

-- accepted
p = let name = "a" in P {..}

-- rejected: missing-field
p = let age = 1 in P {..}
