{-# LANGUAGE OverloadedRecordDot #-}
module Rule where
data P = P {name :: String}

-- accepted
f :: P -> Int
f p = length p.name

-- rejected: unknown-field "has no field"
f :: P -> Int
f p = p.age
