{-# LANGUAGE TypeFamilies #-}
module Rule where
data family D a
data instance D Int = Small | Large
newtype instance D Bool = Flag Bool

-- accepted
f :: D Int -> D Bool
f Small = Flag True
f Large = Flag False

-- rejected: type-mismatch
f :: D a -> Bool
f Small = True
